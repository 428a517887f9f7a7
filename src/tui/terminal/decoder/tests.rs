use super::*;
use Press::*;

fn decoded(bytes: &[u8]) -> Vec<Typed> {
    decoded_on(Keyboard::Xterm, bytes)
}

fn decoded_on(keyboard: Keyboard, bytes: &[u8]) -> Vec<Typed> {
    let mut decoder = Decoder::new(keyboard);
    let mut typed = decoder.feed(bytes);
    typed.extend(decoder.give_up());
    typed
}

fn presses(presses: &[Press]) -> Vec<Typed> {
    presses.iter().copied().map(Typed::Press).collect()
}

fn text(text: &str) -> Vec<Typed> {
    text.chars().map(Char).map(Typed::Press).collect()
}

#[test]
fn every_spelling_of_backspace_and_enter_is_one_press() {
    assert_eq!(decoded(b"\x08\x7f"), presses(&[Backspace; 2]));
    assert_eq!(decoded(b"\n\r\n\r\0\r\r\x1bOM"), presses(&[Enter; 6]));
}

#[test]
fn a_cut_anywhere_changes_nothing() {
    let bytes = "\x1b[A\x1bOB\x1b[1;5C\x1b[6~\u{bd}\x1b[200~7/8 in\x1b[201~q".as_bytes();
    for cut in 0..bytes.len() {
        let mut decoder = Decoder::default();
        let mut typed = decoder.feed(&bytes[..cut]);
        typed.extend(decoder.feed(&bytes[cut..]));
        assert_eq!(typed, decoded(bytes), "cut at {cut}");
    }
    assert_eq!(decoded(bytes)[..5], presses(&[Up, Down, Right, PageDown, Char('\u{bd}')]));
}

#[test]
fn the_late_tail_of_an_arrow_is_never_typed_as_letters() {
    let mut decoder = Decoder::default();
    decoder.feed(b"\x1b");
    assert_eq!(decoder.give_up(), presses(&[Esc]));
    assert_eq!(decoder.feed(b"[D"), presses(&[Left]));
    assert_eq!(decoder.patience(), None);
}

/// Pieces that arrive so many milliseconds apart, on a clock of its own, and silence after the last.
fn paced(pieces: &[&str], gap: u64) -> Vec<Typed> {
    let (mut decoder, mut typed) = (Decoder::default(), Vec::new());
    for (place, piece) in pieces.iter().enumerate() {
        typed.extend(decoder.feed(piece.as_bytes()));
        let mut silence = if place + 1 == pieces.len() { Duration::MAX } else { Duration::from_millis(gap) };
        while let Some(left) = decoder.patience().and_then(|patience| silence.checked_sub(patience)) {
            typed.extend(decoder.give_up());
            silence = left;
        }
    }
    typed
}

#[test]
fn a_key_that_could_start_a_sequence_neither_swallows_nor_changes_the_next() {
    for (starter, gap) in ["O", "["].into_iter().flat_map(|starter| [300, 900, 60_000].map(|gap| (starter, gap))) {
        for next in ('a'..='z').chain('0'..='9').chain("MPS+?".chars()).map(String::from) {
            let keys = [presses(&[Esc]), text(starter), text(&next)].concat();
            let (esc_starter, starter_next) = (format!("\x1b{starter}"), format!("{starter}{next}"));
            for pieces in [&["\x1b", starter, &next][..], &[&esc_starter, &next], &["\x1b", &starter_next]] {
                assert_eq!(paced(pieces, gap), keys, "{pieces:?}, {gap} ms apart");
            }
        }
    }
    assert_eq!(paced(&["\x1b", "O"], 60_000), presses(&[Esc, Char('O')]));
    assert_eq!(paced(&["\x1b", "O", "A"], 1500), presses(&[Esc, Char('O'), Char('A')]));
}

#[test]
fn a_sequence_that_a_slow_link_splits_is_still_its_key() {
    for (sequence, key) in [("\x1b[A", Up), ("\x1bOD", Left), ("\x1b[6~", PageDown), ("\x1b[1;5C", Right)] {
        let bytes: Vec<&str> = sequence.split_inclusive(|_| true).collect();
        assert_eq!(paced(&bytes, 50), presses(&[key]));
        assert_eq!(paced(&bytes, 700), presses(&[Esc, key]));
        assert_eq!(paced(&[&sequence[..1], &sequence[1..]], 60_000), presses(&[Esc, key]));
        assert_eq!(paced(&[&sequence[..2], &sequence[2..]], 1100), presses(&[key]));
    }
    assert_eq!(paced(&["\x1b", "O", "k"], 50), text("+"));
}

#[test]
fn esc_before_another_key_is_both() {
    assert_eq!(decoded(b"\x1bq\x1b\x1b[A"), presses(&[Esc, Char('q'), Esc, Up]));
}

#[test]
fn the_application_keypad_types_its_characters() {
    assert_eq!(decoded(b"\x1bOw\x1bOn\x1bOp\x1bOo\x1bOk\x1bOm"), text("7.0/+-"));
    assert_eq!(decoded_on(Keyboard::Putty, b"\x1bOQ\x1bOR\x1bOS\x1bOl"), text("/*-+"));
    assert_eq!(decoded(b"\x1b[57406u\x1b[57413u"), text("7+"));
}

#[test]
fn altgr_only_picks_the_character() {
    let spellings = "\x1b@\x1b\u{b5}\x1b[64;7u\x1b[27;7;113~\x1b[81;16;64;1;9;1_";
    assert_eq!(decoded(spellings.as_bytes()), text("@\u{b5}@q@"));
    assert_eq!(decoded(b"\x1b[99;5u"), presses(&[Ctrl('c')]));
}

#[test]
fn releases_function_keys_and_reports_are_dropped() {
    let noise = b"\x1b[113;1:3u\x1b[1;1:3A\x1b[81;16;113;0;0;1_\x1b[15~\x1b[[A\x1bOP\x1b[I\x1b[?62;c";
    assert_eq!(decoded(noise), []);
}

#[test]
fn a_legacy_code_page_is_understood() {
    assert_eq!(decoded(b"28\xb0 F\xf6hre \xe9"), text("28\u{b0} F\u{f6}hre \u{e9}"));
}

#[test]
fn a_paste_is_one_line_of_text_and_never_keys() {
    let pasted = decoded(b"\x1b[200~70\tm/min\r\n\x03\x1b[201~");
    assert_eq!(pasted, [Typed::Paste("70 m/min".into())]);
}

#[test]
fn a_huge_or_unfinished_paste_ends() {
    let huge = [b"\x1b[200~".as_slice(), &[b'x'; 100_000], PASTE_END, b"q"].concat();
    let expected = [Typed::Paste("x".repeat(LONGEST_PASTE)), Typed::Press(Char('q'))];
    assert_eq!(decoded(&huge), expected);
    assert_eq!(decoded(b"\x1b[200~70"), [Typed::Paste("70".into())]);
}

#[test]
fn no_function_key_types_anything() {
    let function_keys = b"\x1bOP\x1bOQ\x1bOR\x1bOS\x1bO2S\x1b[1;2S\x1b[14~\x1b[[D\x1b[23$";
    for keyboard in [Keyboard::Xterm, Keyboard::Console] {
        assert_eq!(decoded_on(keyboard, &[function_keys.as_slice(), b"q"].concat()), text("q"));
    }
    assert_eq!(decoded_on(Keyboard::Putty, b"\x1b[12~\x1b[14~\x1bOT\x1bOX"), []);
}

#[test]
fn every_spelling_of_shift_tab_goes_back() {
    assert_eq!(decoded(b"\x1b[Z\x1b[9;2u\x1b[27;2;9~\x1b[9;15;9;1;16;1_"), presses(&[BackTab; 4]));
    assert_eq!(decoded_on(Keyboard::Console, b"\x1b\t"), presses(&[BackTab]));
    assert_eq!(decoded(b"\x1b\t\x1b[9u"), presses(&[Esc, Tab, Tab]));
}

#[test]
fn a_stall_anywhere_turns_no_paste_into_keys() {
    let bytes = "\x1b[200~1\u{bd}sqy\r\x1b[201~\x1b[A".as_bytes();
    for cut in 0..bytes.len() {
        let mut decoder = Decoder::default();
        let typed = [decoder.feed(&bytes[..cut]), decoder.give_up(), decoder.give_up(), decoder.feed(&bytes[cut..])];
        let (mut pasted, mut keys) = (String::new(), Vec::new());
        for typed in typed.concat() {
            match typed {
                Typed::Paste(text) => pasted += &text,
                // A lone Esc cannot be told from the start of a sequence.
                Typed::Press(press) => keys.extend((press != Esc).then_some(press)),
            }
        }
        assert_eq!((pasted.as_str(), keys), ("1\u{bd}sqy", vec![Up]), "stalled at {cut}");
    }
}

#[test]
fn esc_or_ctrl_c_leaves_a_paste_that_never_ends() {
    for (way_out, expected) in [(b"\x03", [Ctrl('c'), Char('q')]), (b"\x1b", [Esc, Char('q')])] {
        let mut decoder = Decoder::default();
        decoder.feed(b"\x1b[200~70");
        decoder.give_up();
        assert_eq!([decoder.feed(way_out), decoder.give_up(), decoder.feed(b"q")].concat(), presses(&expected));
    }
}
