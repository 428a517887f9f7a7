//! The command line, through the real program.

mod frame;
mod shop;
mod stability;

use serde_json::Value;
use shop::Shop;

const PROFILES: [&str; 7] = [
    "hdn-sash-gang",
    "eb1800-band",
    "portable-band-mill",
    "guided-285",
    "guided-285-single-mode",
    "rip-600",
    "table-saw-10in",
];

impl Shop {
    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.answer(&format!("{arguments} --json"))).unwrap()
    }

    /// Asserts that a command is refused as promised, with these words in the cause.
    fn refuses(&self, arguments: &str, words: &[&str]) {
        let run = self.run(arguments);
        assert_eq!((run.code, run.out.as_str()), (Some(2), ""), "sawbench {arguments}");
        assert!(words.iter().all(|word| run.err.contains(word)), "sawbench {arguments}: {}", run.err);
    }
}
