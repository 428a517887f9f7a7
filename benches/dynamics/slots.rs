//! What teeth and slots cost, in processor time: a blade's modes, and its sweep beside the plain blade's.

use std::io::Write;

use crate::Outcome;
use crate::dynamics::tests::slotted_saw;
use crate::dynamics::{DiscModel, DiscSpec, Figures};
use crate::program::Run;
use crate::shared::processor_seconds;

const MODES_SECONDS: f64 = 0.2;
const TRIES: u32 = 3;

/// Each with its diameter, collar, thickness, teeth, tooth height, slots and slot length; lengths are in mm.
const BLADES: [(&str, [f64; 7]); 4] = [
    ("table-saw-10in --from 2000 --to 6000", [254.0, 63.5, 2.2, 24.0, 11.0, 4.0, 30.0]),
    ("guided-285 feed=0 --from 100 --to 5000", [285.0, 85.0, 2.0, 60.0, 5.0, 1.0, 35.0]),
    ("rip-600 --from 500 --to 2400", [600.0, 200.0, 3.0, 36.0, 20.0, 6.0, 80.0]),
    ("rip-600 --from 500 --to 1800", [600.0, 200.0, 3.0, 36.0, 20.0, 12.0, 70.0]),
];

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    writeln!(out, "modes (of target)   sweep, plain   slotted   less modes, over plain   blade")?;
    for (arguments, sizes @ [diameter, collar, thickness, teeth, height, slots, length]) in BLADES {
        let plate =
            format!("{arguments} diameter={diameter}mm collar={collar}mm thickness={thickness}mm teeth={teeth}");
        let outline = format!("tooth_height={height}mm slots={slots} slot_length={length}mm");
        // Another tension each time, since a blade that was solved is kept.
        let modes = least(|tension| modes(DiscSpec { tension: 1e6 + tension, ..slotted_saw(sizes) }))?;
        let plain = least(|_| Ok(Run::of(&format!("sweep {plate}"))?.processor_seconds))?;
        let slotted = least(|_| Ok(Run::of(&format!("sweep {plate} {outline}"))?.processor_seconds))?;
        let (share, ratio) = (modes / MODES_SECONDS, (slotted - modes) / plain);
        writeln!(
            out,
            "{modes:>5.2} s ({share:>7.2}){plain:>13.2} s{slotted:>8.2} s{ratio:>25.2}   {arguments} {outline}"
        )?;
    }
    Ok(())
}

fn modes(spec: DiscSpec) -> Outcome<f64> {
    let start = processor_seconds(std::process::id())?;
    DiscModel::new(spec)?.modes()?;
    Ok(processor_seconds(std::process::id())? - start)
}

fn least(seconds: impl Fn(f64) -> Outcome<f64>) -> Outcome<f64> {
    (0..TRIES).try_fold(f64::INFINITY, |least, attempt| Ok(least.min(seconds(attempt.into())?)))
}
