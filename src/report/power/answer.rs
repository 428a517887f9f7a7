//! The parts put together, as the `power` command prints them.

use serde_json::{Value, json};

use super::figures::Scope;
use super::{Chart, Comparison, Reporter, json};
use crate::report::{Answer, Block, brief, library};
use crate::study::power::{self, Curve, Power};
use crate::units::Quantity;

const LIMITS: &str = "The feed that each limit allows";

impl Reporter<'_> {
    /// All figures, with a chart against the feed or the chip. `saved` is the cut without its what-ifs.
    pub(crate) fn answer(&self, chart: Chart, curve: Option<&Curve>, saved: Option<&Power>) -> Answer {
        let (mut answer, beside) = (self.opening(), saved.map(|saved| (saved, ["now", "saved"])));
        answer.blocks.extend(self.sections(beside));
        answer.brief = Some(self.brief(beside));
        answer.csv = Some(self.figure_table(None));
        self.closed(answer.with(self.plot(chart, curve)))
    }

    /// Doubts about the figures give way first, then the lesser figures.
    fn brief(&self, beside: Option<Comparison>) -> Vec<Block> {
        let cautions = power::cautions(self.power);
        let version = |(with_minor, figures): (bool, usize)| {
            let mut blocks: Vec<Block> = self.headlines().into_iter().map(Block::from).collect();
            let cautions = cautions.iter().filter(|caution| with_minor || !caution.is_minor());
            blocks.extend(cautions.map(|caution| Block::Warning(self.caution(caution))));
            blocks.push(self.main_rows(figures, beside).into());
            let limits = Some(self.limit_rows(beside)).filter(|limits| !limits.rows.is_empty() && figures > 3);
            blocks.extend(limits.into_iter().flat_map(|rows| [Block::Heading(LIMITS.to_owned()), rows.into()]));
            blocks.extend(library::taken(&self.power.saw.material));
            blocks
        };
        brief::first_to_fit([(true, 8), (true, 5), (false, 8), (false, 5), (false, 3)].map(version))
    }

    /// A chart and a table against the chip's thickness.
    pub(crate) fn size_effect(&self, chart: Chart) -> Answer {
        let answer = Answer { csv: Some(self.chip_table()), ..self.opening() };
        self.closed(answer.with(self.chip_plot(chart)).with(self.chip_table()))
    }

    /// Two profiles side by side.
    pub(crate) fn comparison(&self, beside @ (other, names): Comparison) -> Answer {
        let mut answer = Answer::new(json::figures(self.power));
        answer.members.insert("compared".to_owned(), Reporter::new(other, self.units).opening().json());
        let cuts = [(names[0], *self), (names[1], Reporter::new(other, self.units))];
        for (name, reporter) in cuts {
            let headlines = reporter.headlines();
            let sentences: Vec<_> = headlines.iter().map(|(_, sentence)| sentence.as_str()).collect();
            let role = headlines.last().map(|(role, _)| *role).unwrap_or_default();
            answer.push(Block::Headline(role, format!("{name}: {}", sentences.join(" "))));
        }
        for (name, reporter) in cuts {
            answer.blocks.extend(reporter.warnings().into_iter().map(|block| match block {
                Block::Warning(sentence) => Block::Warning(format!("{name}: {sentence}")),
                other => other,
            }));
        }
        let differences = self.differences(beside);
        if !differences.rows.is_empty() {
            answer.blocks.extend([Block::Heading("Inputs that differ".to_owned()), differences.into()]);
        }
        answer.blocks.extend(self.sections(Some(beside)));
        answer.push(Block::Note("Each saw is in its own cut here. compare puts two in the same one.".to_owned()));
        answer.csv = Some(self.figure_table(Some(beside)));
        answer
    }

    /// A chart of one curve and a table of the other, against one key.
    pub(crate) fn trend(&self, chart: Chart, charted: &Curve, curve: &Curve) -> Answer {
        let range = curve.range;
        let point = |(value, power): &(f64, Option<Power>)| {
            let value = if range.quantity == Quantity::Angle { value.to_degrees() } else { *value };
            let mut point = Answer::new(json!({ "value": value })).members;
            point.extend(power.iter().flat_map(|power| Answer::new(json::figures(power)).members));
            Value::Object(point)
        };
        let mut answer = self.opening().with(self.key_plot(chart, charted)).with(self.key_table(curve, false));
        answer.members.insert("against".to_owned(), range.key.name().into());
        answer.members.insert("speed_unit".to_owned(), self.power.saw.kind().speed_unit().into());
        answer.members.insert("points".to_owned(), curve.points.iter().map(point).collect());
        answer.csv = Some(self.key_table(curve, true));
        self.closed(answer)
    }

    pub(in crate::report) fn opening(&self) -> Answer {
        let mut answer = Answer::new(json::figures(self.power));
        answer.blocks.extend(self.headlines().into_iter().map(|(role, sentence)| Block::Headline(role, sentence)));
        answer.blocks.extend(self.warnings());
        answer
    }

    fn closed(&self, mut answer: Answer) -> Answer {
        answer.blocks.extend(self.notes());
        answer
    }

    /// The figures under their headings.
    pub(crate) fn sections(&self, beside: Option<Comparison>) -> Vec<Block> {
        let sections = [
            (LIMITS, self.limit_rows(beside)),
            ("The whole machine", self.rows_in(Scope::Machine, beside)),
            ("One blade", self.rows_in(Scope::Blade, beside)),
        ];
        let filled = sections.into_iter().filter(|(_, rows)| !rows.rows.is_empty());
        filled.flat_map(|(heading, rows)| [Block::Heading(heading.to_owned()), rows.into()]).collect()
    }
}
