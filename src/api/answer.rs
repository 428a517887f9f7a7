//! An answer, to read as text, as JSON or one member at a time.

use std::fmt;

use serde_json::Value;

use crate::chart::Charset;
use crate::machine::Saw;
use crate::report::{self, Page};
use crate::study::UNCANCELLED;
use crate::study::check::Sureness;
use crate::units::UnitSystem;

/// What a command would print. It displays as that text, in metric units and 80 columns of ASCII.
///
/// The wording may change between releases. The JSON's members keep their names and meanings.
///
/// ```
/// let answer = sawbench::Machine::shipped("eb1800-band")?.stability();
/// assert!(answer.to_string().starts_with("STABLE at 35 m/s"));
/// # Ok::<(), sawbench::Error>(())
/// ```
#[derive(Clone)]
pub struct Answer {
    report: report::Answer,
    json: Value,
    /// The saw of a check, whose guesses are ranked only if the details are asked for.
    checked: Option<Saw>,
}

impl Answer {
    pub(super) fn new(report: report::Answer) -> Self {
        Self { json: report.json(), report, checked: None }
    }

    pub(super) fn checking(self, saw: &Saw) -> Self {
        Self { checked: Some(saw.clone()), ..self }
    }

    /// The object that the command prints with `--json`.
    ///
    /// ```
    /// let json = sawbench::Machine::shipped("rip-600")?.power().json();
    /// assert!(json.contains("\"cutting_power_w\":"));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn json(&self) -> String {
        report::json(&self.report, Charset::UnicodeText)
    }

    /// The text that the command prints with `--details`: every figure, the method and the sources.
    ///
    /// ```
    /// let check = sawbench::Machine::shipped("rip-600")?.check();
    /// assert!(check.details().len() > check.to_string().len());
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn details(&self) -> String {
        let ranked = self.checked.as_ref().and_then(|saw| {
            Some(self.report.clone().with_sureness(&Sureness::of(saw, &UNCANCELLED)?, saw, UnitSystem::Metric))
        });
        report::plain_text(&ranked.as_ref().unwrap_or(&self.report).blocks, Page::PLAIN)
    }

    /// The number at a path of names and positions in the JSON. There is none where the JSON has `null`.
    ///
    /// ```
    /// let modes = sawbench::Machine::shipped("hdn-sash-gang")?.modes();
    /// assert!(modes.number("modes/0/frequency_hz") < modes.number("modes/1/frequency_hz"));
    /// assert_eq!(modes.number("critical_speed"), None);
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn number(&self, path: &str) -> Option<f64> {
        self.member(path)?.as_f64()
    }

    /// The text at a path in the JSON.
    ///
    /// ```
    /// let modes = sawbench::Machine::shipped("eb1800-band")?.modes();
    /// assert_eq!(modes.word("modes/0/label"), Some("1:0"));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn word(&self, path: &str) -> Option<&str> {
        self.member(path)?.as_str()
    }

    /// The `true` or `false` at a path in the JSON.
    ///
    /// ```
    /// let check = sawbench::Machine::shipped("eb1800-band")?.with(&["motor_power=1kW"])?.check();
    /// assert_eq!(check.flag("ok"), Some(false));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn flag(&self, path: &str) -> Option<bool> {
        self.member(path)?.as_bool()
    }

    fn member(&self, path: &str) -> Option<&Value> {
        self.json.pointer(&format!("/{}", path.trim_start_matches('/')))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&report::plain_text(self.report.in_brief(), Page::PLAIN))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Answer").field(&format_args!("{}", self.json)).finish()
    }
}
