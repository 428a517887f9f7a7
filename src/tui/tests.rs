//! Random keys at random sizes, with a frame drawn after each.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use ratatui::layout::Size;

use super::app::App;
use super::dialog::{Dialog, Purpose};
use super::screen;
use super::terminal::{Press, Typed};
use crate::report::abilities::Abilities;
use crate::store::{Launch, Store};

const PROFILES: &[&str] = &["eb1800-band", "hdn-sash-gang", "guided-285-single-mode", "table-saw-10in"];
const TEXTS: &[&str] =
    &["0", "-1", "1e308", "NaN", "7/8 in", "2,5", "3", "1000000", "\u{92f8}e\u{301}", "\u{202e}x", "", "auto"];

#[derive(Clone, Debug)]
enum Step {
    /// One of the keys that work at that moment.
    Offered(Index),
    Any(char),
    Enter(&'static str),
    Resize(u16, u16),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        20 => any::<Index>().prop_map(Step::Offered),
        1 => any::<char>().prop_map(Step::Any),
        2 => select(TEXTS).prop_map(Step::Enter),
        1 => (0..130u16, 0..45u16).prop_map(|(width, height)| Step::Resize(width, height)),
        2 => (60..170u16, 16..50u16).prop_map(|(width, height)| Step::Resize(width, height)),
    ]
}

fn take(app: &mut App, step: &Step) {
    // A path would reach outside the test's folder.
    if matches!(app.dialog(), Some(Dialog::Prompt(prompt)) if prompt.purpose == Purpose::Path) {
        app.take(&Typed::Press(Press::Esc));
    }
    let typed = match step {
        Step::Offered(index) => vec![Typed::Press(*index.get(&app.keymap().presses().collect::<Vec<_>>()))],
        Step::Any(c) => vec![Typed::Press(Press::Char(*c))],
        Step::Enter(text) => vec![Typed::Paste((*text).to_owned()), Typed::Press(Press::Enter)],
        Step::Resize(width, height) => return app.resize(Size::new(*width, *height)),
    };
    for typed in &typed {
        app.take(typed);
        app.catch_up(Duration::from_millis(500));
        // Gives up on a tuning or a sheet, which take seconds.
        if app.frame_delay() >= Duration::from_millis(300) {
            app.take(&Typed::Press(Press::Esc));
        }
    }
}

#[test]
fn random_keys_at_random_sizes_never_panic_clash_or_leak_a_byte() {
    let config = Config { cases: 24, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let sessions = (select(PROFILES), any::<bool>(), prop::collection::vec(step(), 100..200));
    let outcome = runner.run(&sessions, |(profile, ascii, steps)| {
        let folder = tempfile::tempdir().unwrap();
        let (store, profile) = (Store::new(Some(folder.path().into())), Some(profile.to_owned()));
        let launch = Launch { store, profile, what_ifs: Vec::new(), units: None, theme: None, ascii };
        let (woken, wakes) = mpsc::channel();
        let wake = Arc::new(move || woken.send(()).unwrap_or(()));
        let mut app =
            App::new(launch, Abilities { colour: true, unicode: true, ..Abilities::default() }, wake).unwrap();
        app.resize(Size::new(80, 24));
        for step in &steps {
            take(&mut app, step);
            app.refresh();
            while app.awaits_answer() && wakes.recv_timeout(Duration::from_millis(50)).is_ok() {
                app.refresh();
            }
            prop_assert_eq!(app.keymap().clash(), None);
            let shown: String = screen::draw(&app).cells.content.iter().map(|cell| cell.symbol()).collect();
            prop_assert!(!shown.contains(char::is_control) && (!ascii || shown.is_ascii()), "{shown}");
            prop_assert!(!shown.contains("calculation failed"), "{shown}");
        }
        Ok(())
    });
    outcome.unwrap();
}
