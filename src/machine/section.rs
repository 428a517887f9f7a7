//! Bar and structural sections as an order names them, singly or in a bundle. Their corners are taken as sharp.

use std::fmt;

use crate::units::{Quantity, exact, text};

const FORMS: &str = "it must be a shape with its sizes: square 40 mm, flat 100 x 12 mm, tube 50 x 50 x 3 mm, \
    angle 2 x 2 x 1/4 in, or a channel or a beam with four";
const BY_NAME: &str = "a name such as W8x31 or IPE 200 does not give the sizes. Take them from the maker's table, and \
    type depth x flange x web x flange thickness, as in beam 8 x 8 x .285 x .435 in";
const ROUND: &str = "round stock has keys of its own: bar for its diameter, and wall for a tube's";
/// The least and the greatest size, m.
const SIZES: [f64; 2] = [1e-5, 10.0];
const MOST_IN_A_ROW: u32 = 200;

/// The first size lies along the teeth, and the second along the feed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Section {
    /// A square or flat bar.
    Solid {
        along: f64,
        travel: f64,
    },
    Tube {
        along: f64,
        travel: f64,
        wall: f64,
    },
    /// It lies on its first leg.
    Angle {
        along: f64,
        travel: f64,
        wall: f64,
    },
    /// A beam or a channel, with its web along the teeth.
    Flanged {
        along: f64,
        travel: f64,
        web: f64,
        flange: f64,
    },
}

/// How many pieces lie side by side along the teeth, and how many behind each other along the feed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bundle {
    pub(super) along: u32,
    pub(super) deep: u32,
}

impl Section {
    pub(super) fn read(typed: &str) -> Result<Self, String> {
        let typed = text::fold(typed).replace(['×', '*'], "x");
        let (shape, sizes) = split_shape(&typed)?;
        let sizes = read_sizes(&sizes)?;
        let section = match (shape, &sizes[..]) {
            ("square", &[side]) => Self::Solid { along: side, travel: side },
            ("square" | "flat", &[along, travel]) => Self::Solid { along, travel },
            ("square tube", &[side, wall]) => Self::Tube { along: side, travel: side, wall },
            ("square tube" | "tube", &[along, travel, wall]) => Self::Tube { along, travel, wall },
            ("angle", &[along, travel, wall]) => Self::Angle { along, travel, wall },
            ("beam", &[along, travel, web, flange]) => Self::Flanged { along, travel, web, flange },
            ("tube", _) => return Err(format!("a tube has two sides and a wall, as in tube 50 x 50 x 3 mm; {ROUND}")),
            ("beam", _) => return Err(BY_NAME.to_owned()),
            _ => return Err(FORMS.to_owned()),
        };
        section.fault().map_or(Ok(section), |rule| Err(rule.to_owned()))
    }

    fn fault(self) -> Option<&'static str> {
        match self {
            Self::Tube { along, travel, wall } if 2.0 * wall >= along.min(travel) => {
                Some("a tube's wall must be under half of either side, or the walls would meet")
            }
            Self::Angle { along, travel, wall } if wall >= along.min(travel) => {
                Some("an angle must be thinner than either leg is long")
            }
            Self::Flanged { along, travel, web, flange } if web >= travel || 2.0 * flange >= along => Some(
                "the sizes are depth x flange x web x flange thickness: the web must be thinner than the flange is \
                 wide, and both flanges together thinner than the depth",
            ),
            _ => None,
        }
    }
}

/// Its sizes in mm without spaces, by which two sections are told apart.
impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shape, sizes) = match *self {
            Self::Solid { along, travel } => ("flat", vec![along, travel]),
            Self::Tube { along, travel, wall } => ("tube", vec![along, travel, wall]),
            Self::Angle { along, travel, wall } => ("angle", vec![along, travel, wall]),
            Self::Flanged { along, travel, web, flange } => ("beam", vec![along, travel, web, flange]),
        };
        write!(f, "{shape}{}mm", Vec::from_iter(sizes.iter().map(|size| exact(1e3 * size))).join("x"))
    }
}

/// The shape's word, which may lead or follow, and the sizes without it.
fn split_shape(typed: &str) -> Result<(&'static str, String), String> {
    // The longer words come before those that they hold.
    #[rustfmt::skip]
    const SHAPES: [(&str, &[&str]); 6] = [
        ("square tube", &["square tubing", "square tube", "shs"]),
        ("tube", &["rectangular tubing", "rectangular tube", "rect tube", "box section", "tubing", "tube", "box", "rhs", "hss"]),
        ("square", &["square bar", "square"]),
        ("flat", &["rectangular bar", "flat bar", "flat", "plate"]),
        ("angle", &["angle iron", "angle"]),
        ("beam", &["i-beam", "h-beam", "i beam", "h beam", "beam", "channel"]),
    ];
    if ["round", "pipe", "chs"].iter().any(|word| typed.contains(word)) {
        return Err(ROUND.to_owned());
    }
    let words = SHAPES.iter().flat_map(|(shape, words)| words.iter().map(move |word| (*shape, *word)));
    let mut found =
        words.filter_map(|(shape, word)| Some((shape, typed.strip_prefix(word).or(typed.strip_suffix(word))?)));
    let letters = typed.chars().take_while(char::is_ascii_alphabetic).count();
    match found.next().map(|(shape, sizes)| (shape, sizes.trim_matches([' ', ',', ':']))) {
        Some((shape, sizes)) if !sizes.starts_with(char::is_alphabetic) => Ok((shape, sizes.to_owned())),
        Some(("beam", _)) => Err(BY_NAME.to_owned()),
        None if (1..=3).contains(&letters) && !typed.starts_with('l') => Err(BY_NAME.to_owned()),
        _ => Err(FORMS.to_owned()),
    }
}

/// The last unit serves for the sizes before it that have none. A wall may be a gauge, which goes with inches.
fn read_sizes(typed: &str) -> Result<Vec<f64>, String> {
    let mut unit = "";
    let read = |size: &str| {
        unit = Quantity::Thickness
            .unit_of(size)
            .filter(|_| size.ends_with(|last: char| !last.is_numeric()))
            .map_or(unit, |own| own.symbol);
        let size =
            Quantity::Thickness.read_typed(&Quantity::complete(size, unit)).map_err(|error| error.to_string())?;
        (SIZES[0]..=SIZES[1])
            .contains(&size)
            .then_some(size)
            .ok_or_else(|| "each size must be from 0.01 mm to 10 m".to_owned())
    };
    let mut sizes = typed.rsplit('x').take(5).map(str::trim).map(read).collect::<Result<Vec<_>, _>>()?;
    sizes.reverse();
    Ok(sizes)
}

impl Bundle {
    /// Reads `3x2`, or `3` for one layer.
    pub(super) fn read(typed: &str) -> Result<Self, String> {
        let typed = text::fold(typed).replace(['×', '*'], "x");
        let (along, deep) = typed.split_once('x').unwrap_or((&typed, "1"));
        let count = |count: &str| count.trim().parse().ok().filter(|count| (1..=MOST_IN_A_ROW).contains(count));
        let rule = || {
            format!(
                "it must be how many lie along the teeth by how many along the feed, each from 1 to {MOST_IN_A_ROW}: 3x2"
            )
        };
        count(along).zip(count(deep)).map(|(along, deep)| Self { along, deep }).ok_or_else(rule)
    }

    pub(crate) fn pieces(self) -> u32 {
        self.along * self.deep
    }
}

impl Default for Bundle {
    fn default() -> Self {
        Self { along: 1, deep: 1 }
    }
}

impl fmt::Display for Bundle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.along, self.deep)
    }
}

#[cfg(test)]
mod tests {
    use crate::machine::tests::profile;
    use crate::store::sample;

    fn read(typed: &str) -> String {
        super::Section::read(typed).unwrap_or_else(|rule| panic!("{typed}: {rule}")).to_string()
    }

    #[test]
    fn a_section_is_read_as_an_order_has_it() {
        for typed in
            ["tube 50 x 50 x 3 mm", "Tube50X50X3mm", "50×50×3 mm SHS", "square tube 5 cm x 3 mm", "box 50*50*3mm"]
        {
            assert_eq!(read(typed), "tube50x50x3mm");
        }
        assert_eq!(read("2\" x 2\" x 1/4\" angle"), "angle50.8x50.8x6.35mm");
        assert_eq!(read("tube 2 x 1 1/2 x 11 ga"), "tube50.8x38.1x3.048mm");
        assert_eq!(read("flat bar 100 x 12,5 mm"), "flat100x12.5mm");
    }

    #[test]
    fn a_section_that_cannot_be_is_refused_with_the_rule() {
        for (what_ifs, rule) in [
            ("'section=tube 50 x 20 x 10 mm'", "walls would meet"),
            ("'section=tube 50 x 3 mm'", "round stock"),
            ("'section=round 50 mm'", "bar for its diameter"),
            ("'section=angle 20 x 50 x 20 mm'", "either leg"),
            ("'section=beam 100 x 55 x 60 x 3 mm'", "web must be thinner"),
            ("section=W8x31", "beam 8 x 8 x"),
            ("'section=beam W8x31'", "beam 8 x 8 x"),
            ("'section=IPE 200'", "maker's table"),
            ("'section=square 40'", "a unit is needed"),
            ("'section=square 0 mm'", "each size"),
            ("section=hexagon", "a shape with its sizes"),
            ("'section=square 80 mm' bundle=3x1", "free span"),
            ("bundle=0x2", "from 1 to"),
            ("depth=1in bundle=3x2", "needs a section or a bar"),
            ("length=6m", "own size"),
        ] {
            let refusal = profile(&format!("metal-bandsaw {what_ifs}")).unwrap_err();
            assert!(refusal.contains(rule), "{refusal}");
        }
    }

    #[test]
    fn a_section_replaces_the_other_ways_to_give_a_cut_and_gives_way_to_them() {
        let tubes = "cold-saw wall=2mm 'section=tube 40 x 20 x 2 mm' bundle=2x2";
        assert_eq!((sample(tubes).bar, sample(tubes).depth), (None, 0.08));
        // Without the section, the cut is as deep as the saved saw's.
        for (what_if, depth) in [("depth=30mm", 0.03), ("section=none", sample("cold-saw").depth), ("bar=30mm", 0.06)] {
            assert_eq!(sample(&format!("{tubes} {what_if}")).depth, depth, "{what_if}");
        }
        let varied = sample(tubes).with(crate::machine::Key::Depth, 0.03).unwrap();
        assert_eq!((varied.section, varied.bundle.pieces(), varied.depth), (None, 1, 0.03));
    }
}
