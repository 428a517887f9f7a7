//! The rightmost root, by us and by tdcpy.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use nalgebra::DMatrix;
use num_complex::Complex64;
use serde::Deserialize;
use serde_json::json;

use crate::dynamics::dense::Dense;
use crate::dynamics::tests::{averaged, dense, guided_saw, rpm, single_mode_saw};
use crate::dynamics::{DiscModel, DiscSpec, FixedModes};
use crate::{Outcome, fastest};

const CUT_STIFFNESS: f64 = 1000.0;

/// The most by which the two roots may differ, as a share of their size.
const AGREEMENT: f64 = 1e-6;

#[derive(Deserialize)]
struct PeerRoot {
    seconds: f64,
    growth: f64,
    frequency: f64,
}

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    let fifty = DiscSpec { fixed_modes: Some(FixedModes { circles: 0..=1, diameters: 0..=12 }), ..guided_saw() };
    let cases = [
        ("50 coordinates", fifty, [100.0, 600.0, 3000.0], 1000),
        ("single mode", single_mode_saw(), [150.0, 250.0, 1000.0], 100),
    ];
    let python = python_with_peer()?;
    writeln!(out, "rightmost root    rpm   sawbench      tdcpy   times faster (target)   roots differ by")?;
    for (name, spec, speeds, target) in cases {
        let disc = DiscModel::new(spec)?;
        for speed in speeds {
            let (seconds, spectrum) =
                fastest(200, || Ok(averaged(&disc, rpm(&disc, speed), 0)?.spectrum(CUT_STIFFNESS)?))?;
            // tdcpy polishes only the roots to the right of a line, and is slow without one. It gets the hint.
            let peer = ask_peer(&python, &dense(&disc, rpm(&disc, speed)), (spectrum.rightmost.re - 1.0).min(0.0))?;
            let difference = (spectrum.rightmost / Complex64::new(peer.growth, peer.frequency) - 1.0).norm();
            let (ours, theirs, ratio) = (seconds * 1e3, peer.seconds * 1e3, peer.seconds / seconds);
            writeln!(
                out,
                "{name:<15}{speed:>6}{ours:>8.3} ms{theirs:>8.1} ms{ratio:>15.0} ({target:>6}){difference:>18.1e}"
            )?;
            if difference > AGREEMENT {
                return Err(
                    format!("{} against tdcpy's {} + {}i", spectrum.rightmost, peer.growth, peer.frequency).into()
                );
            }
        }
    }
    Ok(())
}

fn ask_peer(python: &Path, dense: &Dense, line: f64) -> Outcome<PeerRoot> {
    let rows = |matrix: DMatrix<f64>| -> Vec<Vec<f64>> {
        matrix.row_iter().map(|row| row.iter().copied().collect()).collect()
    };
    let [now, delayed] = dense.first_order(CUT_STIFFNESS).map(rows);
    let equation = json!({ "now": now, "delayed": delayed, "period": dense.period, "line": line });
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/dynamics/peer.py");
    let mut peer = Command::new(python).arg(script).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    peer.stdin.take().ok_or("no pipe to the peer")?.write_all(&serde_json::to_vec(&equation)?)?;
    Ok(serde_json::from_slice(&peer.wait_with_output()?.stdout)?)
}

fn python_with_peer() -> Outcome<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("peer");
    let python = folder.join("bin/python");
    let is_ready = (python.exists() || Command::new("python3").args(["-m", "venv"]).arg(&folder).status()?.success())
        && Command::new(&python)
            .args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "tdcpy==0.0.1"])
            .status()?
            .success();
    if is_ready { Ok(python) } else { Err("tdcpy could not be installed".into()) }
}
