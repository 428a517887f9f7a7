//! What holds for every command: exit codes, streams, character sets and colour.

use std::io::Read;
use std::process::Stdio;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::shop::{Run, Shop};

const FOREIGN: &str = "S\u{e4}ge \u{92f8}";

#[test]
fn a_refusal_exits_2_and_prints_only_its_cause() {
    let shop = Shop::new();
    shop.refuses("stability guided-258", &["guided-258", "did you mean guided-285"]);
    shop.refuses("modes rip-600 colar=100mm --json", &["colar", "did you mean collar"]);
    shop.refuses("modes rip-600 collar=700mm --csv", &["collar", "700"]);
    shop.refuses("modes rip-600 --units furlong", &["furlong", "metric, inch"]);
    shop.refuses("modes rip-600 --theme drak", &["drak", "did you mean dark"]);
    shop.refuses("--json modes rip-600 --csv", &["--json", "--csv"]);
    shop.refuses("stabilty rip-600", &["stability"]);
    shop.refuses("modes", &["PROFILE"]);
}

#[test]
fn the_workbench_needs_a_terminal() {
    let shop = Shop::new();
    shop.refuses("", &["terminal"]);
    shop.refuses("open rip-600", &["terminal"]);
}

#[test]
fn options_stand_anywhere_and_json_is_si_in_any_units() {
    let shop = Shop::new();
    let metric = shop.answer("modes eb1800-band span=0.8m width=180mm --json");
    assert_eq!(shop.answer("--json --units inch modes eb1800-band span=0.8m --ascii width=180mm"), metric);
    assert!(shop.answer("modes eb1800-band --units INCH").contains("lbf/in"));
}

#[test]
fn dir_goes_before_the_environment() {
    let shop = Shop::new();
    shop.answer("profile copy rip-600 mine --dir elsewhere");
    shop.answer("modes mine --dir elsewhere");
    shop.refuses("modes mine", &["mine"]);
}

#[test]
fn every_byte_is_ascii_when_asked_or_in_the_c_locale() {
    let shop = Shop::new();
    shop.answer(&format!("profile copy rip-600 '{FOREIGN}'"));
    assert!(shop.answer("profile list").contains(FOREIGN));
    let unknown = format!("modes '{FOREIGN}x'");
    for arguments in ["profile list", "profile list --json", "profile list --csv", &unknown, FOREIGN, "--help", "man"] {
        let asked = shop.run(&format!("--ascii {arguments}"));
        let in_c = Run::of(shop.command(arguments).env("LANG", "C"));
        let overridden = Run::of(shop.command(arguments).env("LC_ALL", "POSIX"));
        for run in [asked, in_c, overridden] {
            assert!(run.out.is_ascii() && run.err.is_ascii(), "{arguments}: {run:?}");
        }
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let shop = Shop::new();
    for arguments in ["modes @", "modes rip-600 @=1", "modes rip-600 depth=@", "@", "--@", "sweep rip-600 --to @"] {
        let run = shop.run(&arguments.replace('@', "'a\u{1b}[2J\u{9b}\u{7}\u{202e}'"));
        assert_eq!(run.code, Some(2));
        assert!(!run.err.contains(['\u{1b}', '\u{9b}', '\u{7}', '\u{202e}']), "{run:?}");
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let shop = Shop::new();
    for arguments in ["modes rip-600", "modes rip-600 --json", "--help", "man", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(shop.command(arguments).stdout(Stdio::from(writer)));
        assert_eq!((run.code, run.err.as_str()), (Some(0), ""), "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = Run::of(Shop::new().command("modes rip-600").stdout(full));
    assert!(run.code == Some(2) && run.err.contains("No space left"), "{run:?}");
}

fn on_a_terminal(shop: &Shop, arguments: &str, columns: u16, environment: &[(&str, &str)]) -> String {
    let pty = native_pty_system().openpty(PtySize { rows: 24, cols: columns, ..PtySize::default() }).unwrap();
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_sawbench"));
    command.args(arguments.split(' '));
    command.env_clear();
    command.env("SAWBENCH_DIR", shop.path());
    for (name, value) in [("TERM", "xterm")].iter().chain(environment) {
        command.env(name, value);
    }
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);
    let mut screen = String::new();
    pty.master.try_clone_reader().unwrap().read_to_string(&mut screen).unwrap();
    assert!(child.wait().unwrap().success(), "{screen}");
    // On a busy machine a line of progress comes first, and is wiped.
    screen.rsplit_once(" \r").map_or(screen.clone(), |(_, answer)| answer.to_owned())
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let shop = Shop::new();
    let arguments = "stability guided-285-single-mode";
    let dark = on_a_terminal(&shop, arguments, 80, &[]);
    assert!(dark.contains("\u{1b}[") && dark != on_a_terminal(&shop, &format!("{arguments} --theme light"), 80, &[]));
    let piped = shop.answer(arguments);
    for declined in [("NO_COLOR", "1"), ("TERM", "dumb")] {
        assert_eq!(on_a_terminal(&shop, arguments, 80, &[declined]).replace('\r', ""), piped);
    }
}

#[test]
fn charts_use_the_width_of_the_terminal() {
    let shop = Shop::new();
    for (columns, widest) in [(60, 60), (120, 120), (0, 80)] {
        let screen = on_a_terminal(&shop, "sweep guided-285-single-mode", columns, &[("NO_COLOR", "1")]);
        assert_eq!(screen.lines().map(str::len).max(), Some(widest));
    }
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    let shop = Shop::new();
    for arguments in ["completions bash", "completions zsh", "completions fish", "man"] {
        let text = shop.answer(arguments);
        for word in ["stability", "report", "restore", "against", "units"] {
            assert!(text.contains(word), "{arguments} lacks {word}");
        }
    }
}
