//! Every key of the workbench. No key needs Alt, a function key or a mouse.

use super::Action::{Check, Dialog, Form, Library, Power, Saw, Shell, Stability, Terminal};
use super::{
    Action, Binding, CheckAction, DialogAction, FormAction, LibraryAction, Pane, PowerAction, Reach, SawAction, Scope,
    ShellAction, StabilityAction, TerminalAction,
};
use crate::tui::terminal::Press::{self, *};

type Keys = &'static [Press];

const fn key(forward: Keys, action: Action, label: &'static str, help: &'static str) -> Binding {
    pair((forward, &[]), action, label, help)
}

/// An empty label keeps a binding out of the key bar.
const fn pair((forward, back): (Keys, Keys), action: Action, label: &'static str, help: &'static str) -> Binding {
    Binding { forward, back, action, label: if label.is_empty() { None } else { Some(label) }, rank: 1, help }
}

/// Keeps a key at the front of the bar.
const fn first(binding: Binding) -> Binding {
    Binding { rank: 0, ..binding }
}

/// Shows a key only when the bar has room to spare.
const fn last(binding: Binding) -> Binding {
    Binding { rank: 2, ..binding }
}

const ARROWS: (Keys, Keys) = (&[Down], &[Up]);
const ROWS: (Keys, Keys) = (&[Down, Char('j')], &[Up, Char('k')]);
const COLUMNS: (Keys, Keys) = (&[Right, Char('l')], &[Left, Char('h')]);
const PAGES: (Keys, Keys) = (&[PageDown], &[PageUp]);
const ENDS: (Keys, Keys) = (&[End], &[Home]);
const STEPS: (Keys, Keys) = (&[Char('+'), Char('=')], &[Char('-'), Char('_')]);
const VIEWS: (Keys, Keys) = (&[Char('v')], &[Char('V')]);

#[rustfmt::skip]
pub(super) static TABLE: &[(Scope, &[Binding])] = &[
    (Scope::Shell, &[
        key(&[Char('1')], Shell(ShellAction::Show(Pane::Profiles)), "", "Profiles: open and manage saws"),
        key(&[Char('2')], Shell(ShellAction::Show(Pane::Power)), "", "Power: motor load and the highest feed"),
        key(&[Char('3')], Shell(ShellAction::Show(Pane::Stability)), "", "Stability: chatter and critical speeds"),
        key(&[Char('4')], Shell(ShellAction::Show(Pane::Materials)), "", "Materials: choose, edit and calibrate"),
        key(&[Char('5')], Shell(ShellAction::Show(Pane::Check)), "", "Check: every limit, worst first"),
        pair((&[Tab], &[BackTab]), Shell(ShellAction::NextPane), "", "Next or previous pane"),
        last(key(&[Char('m')], Shell(ShellAction::Units), "units", "Show metric or inch units; stored values stay")),
        last(key(&[Char('t')], Shell(ShellAction::Theme), "theme", "Next theme")),
        key(&[Char('T')], Shell(ShellAction::FineCharts), "", "Finer Unicode charts on or off"),
        key(&[Char('?')], Shell(ShellAction::Help), "help", "The keys of this pane"),
        key(&[Char('q')], Shell(ShellAction::Quit), "quit", "Quit; asks before it drops what-ifs"),
    ]),
    (Scope::Saw, &[
        first(key(&[Char('F')], Saw(SawAction::EndConflict), "fix it", "Choose a way out of a conflict between values")),
        first(pair((&[Char('u')], &[Char('U')]), Saw(SawAction::Undo), "undo", "Undo or redo a change")),
        first(key(&[Char('s')], Saw(SawAction::Save), "save", "Save the what-ifs")),
        key(&[Char('S')], Saw(SawAction::SaveAs), "", "Save under another name"),
        key(&[Char('R')], Saw(SawAction::DropWhatIfs), "", "Drop all what-ifs and read the file again"),
        first(key(&[Char('W')], Saw(SawAction::ChooseBlade), "which blade", "Which blade, speed and feed suit this cut")),
        last(key(&[Char('B')], Saw(SawAction::SwitchBlade), "my blades", "Put on one of your blades, or save this one")),
        last(key(&[Char('w')], Saw(SawAction::WriteSheet), "sheet", "Write the set-up sheet, .html or .txt")),
    ]),
    (Scope::Form, &[
        first(pair(ROWS, Form(FormAction::Move(Reach::One)), "field", "Previous or next field")),
        pair(PAGES, Form(FormAction::Move(Reach::Page)), "", "Ten fields up or down"),
        pair(ENDS, Form(FormAction::Move(Reach::End)), "", "First or last field"),
        first(key(&[Enter], Form(FormAction::Type), "edit", "Type a value, or choose one from a list")),
        first(pair(STEPS, Form(FormAction::Step), "step", "Step the value up or down")),
        first(key(&[Esc], Form(FormAction::Close), "close", "Close the form")),
        key(&[Char('n')], Form(FormAction::AddGuide), "new guide", "Add a guide to a circular saw"),
        key(&[Char('d')], Form(FormAction::RemoveGuide), "remove guide", "Remove the guide under the cursor"),
        key(&[Char('/')], Form(FormAction::Find), "find", "Find any field by name"),
        key(&[Char('A')], Form(FormAction::Extent), "all", "Show all the values, or the everyday ones"),
        key(&[Backspace], Form(FormAction::Revert), "", "Put the field back to its saved value"),
        key(&[Delete], Form(FormAction::Unset), "", "Clear the field, so that its default applies"),
    ]),
    (Scope::Library, &[
        pair(ROWS, Library(LibraryAction::Move(Reach::One)), "", "Previous or next entry"),
        pair(PAGES, Library(LibraryAction::Move(Reach::Page)), "", "Ten entries up or down"),
        pair(ENDS, Library(LibraryAction::Move(Reach::End)), "", "First or last entry"),
        key(&[Char('/')], Library(LibraryAction::Filter), "filter", "Filter as you type a name, a kind or a grade"),
        key(&[Esc], Library(LibraryAction::ClearFilter), "show all", "Clear the filter"),
        key(&[Char('n')], Library(LibraryAction::New), "new", "Make a new one"),
        key(&[Char('c')], Library(LibraryAction::Copy), "copy", "Copy it under a new name"),
        key(&[Char('e')], Library(LibraryAction::Edit), "edit", "Edit its values"),
        key(&[Char('r')], Library(LibraryAction::Rename), "rename", "Rename it"),
        key(&[Char('d'), Delete], Library(LibraryAction::Delete), "delete", "Delete it; it can be restored"),
        key(&[Char('b')], Library(LibraryAction::Restore), "restore", "Bring back one that was deleted or overwritten"),
        key(&[Char('i')], Library(LibraryAction::Details), "details", "All its values and notes"),
    ]),
    (Scope::Profiles, &[
        first(key(&[Enter], Library(LibraryAction::Open), "open", "Open the profile")),
        key(&[Char('v')], Library(LibraryAction::Compare), "compare", "Show it beside the open profile"),
    ]),
    (Scope::Materials, &[
        first(key(&[Enter], Library(LibraryAction::Open), "cut this", "Cut this material on the open saw")),
        key(&[Char('f')], Library(LibraryAction::Calibrate), "fit readings", "Calibrate from a file of cuts or a tap test"),
    ]),
    (Scope::Power, &[
        pair(COLUMNS, Form(FormAction::Step), "", "Step the value down or up"),
        key(&[Char('f')], Power(PowerAction::HighestFeed), "highest feed", "Set the feed to the highest that the limits allow"),
        pair(VIEWS, Power(PowerAction::View), "chart", "Next or previous chart"),
        key(&[Char('x')], Power(PowerAction::Against), "against", "Chart against any numeric key"),
        key(&[Char('c')], Power(PowerAction::Compare), "compare", "Compare with the saved profile or any other"),
        key(&[Char('i')], Power(PowerAction::Details), "details", "Every figure, warning and assumption"),
        key(&[Char('z')], Power(PowerAction::Enlarge), "enlarge", "Give the room to the chart, the figures or both"),
        last(key(&[Char('P')], Power(PowerAction::WriteChart), "print chart", "Write the chart as it stands, .svg or .csv")),
    ]),
    (Scope::Stability, &[
        first(pair(COLUMNS, Stability(StabilityAction::Cursor(Reach::One)), "cursor", "Move the cursor and read values off")),
        pair((&[Char('>')], &[Char('<')]), Stability(StabilityAction::Cursor(Reach::Page)), "", "Move the cursor ten steps"),
        first(pair(VIEWS, Stability(StabilityAction::View), "view", "Next or previous view")),
        key(&[Char('b')], Stability(StabilityAction::BestSpeeds), "best speeds", "Rank the best speeds and set one"),
        key(&[Char('e')], Stability(StabilityAction::Edit), "edit", "Open the form beside the chart"),
        key(&[Char('r')], Stability(StabilityAction::Range), "range", "The working range or the whole range"),
        pair((&[Char('z')], &[Char('Z')]), Stability(StabilityAction::Zoom), "zoom", "Zoom in on the cursor, or out"),
        key(&[Char('g')], Stability(StabilityAction::WithoutGuides), "no guides", "Overlay the same saw without guides"),
        key(&[Char('E')], Stability(StabilityAction::EvenTeeth), "even teeth", "Overlay the lobes of the same saw with even teeth"),
        key(&[Char('o')], Stability(StabilityAction::Saved), "saved", "Overlay the saved profile under the what-if"),
        key(&[Char('O')], Stability(StabilityAction::Tune), "tune", "Find the best values of up to four keys"),
        pair((&[Char('c')], &[Char('C')]), Stability(StabilityAction::Trial), "chattered/quiet", "Note that a cut at this speed chattered, or was quiet"),
        first(key(&[Char('f')], Stability(StabilityAction::FitTrials), "fit trials", "Find the cut stiffness from the trial cuts")),
        last(key(&[Char('p')], Stability(StabilityAction::TapTest), "tap test", "Fit the blade to recorded taps, or to typed peaks")),
        last(key(&[Char('a')], Stability(StabilityAction::Axis), "axis", "The axis in speed or tooth frequency")),
        key(&[Char('x')], Stability(StabilityAction::Against), "against", "Chart against any numeric key"),
        first(key(&[Char('i')], Stability(StabilityAction::Details), "details", "Margin, waves, unstable bands and assumptions")),
        last(key(&[Char('P')], Stability(StabilityAction::WriteChart), "print chart", "Write the chart as it stands, .svg or .csv")),
    ]),
    (Scope::StabilityChart, &[
        first(key(&[Enter], Stability(StabilityAction::TakeCursor), "set", "Take the value under the cursor as a what-if")),
        last(pair(ROWS, Stability(StabilityAction::Choose), "wave", "Choose the wave, the figure or the best speed")),
        pair(STEPS, Stability(StabilityAction::StepSpeed), "", "Step the running speed"),
        pair(ENDS, Stability(StabilityAction::Cursor(Reach::End)), "", "Move the cursor to either end"),
    ]),
    (Scope::Check, &[
        first(key(&[Enter], Check(CheckAction::TakeAdvice), "take advice", "Set the advised speed and feed")),
        first(key(&[Char('y')], Check(CheckAction::Why), "why", "From a symptom, such as waves or cracks, to its cures")),
        first(key(&[Char('i')], Check(CheckAction::Details), "details", "How sure it is, and every limit's source")),
        pair(ROWS, Check(CheckAction::Scroll(Reach::One)), "scroll", "Scroll"),
        pair(PAGES, Check(CheckAction::Scroll(Reach::Page)), "", "Scroll ten lines"),
        pair(ENDS, Check(CheckAction::Scroll(Reach::End)), "", "The top or the bottom"),
    ]),
    (Scope::Typing, &[
        key(&[Enter], Dialog(DialogAction::Accept), "accept", "Accept the text"),
        pair(ARROWS, Dialog(DialogAction::Move(Reach::One)), "move", "Previous or next entry, while filtering a list"),
        key(&[Tab], Dialog(DialogAction::Complete), "complete", "Complete a file's name"),
        key(&[Up, BackTab], Dialog(DialogAction::Back), "back", "The question before, on a new profile"),
        key(&[Esc], Dialog(DialogAction::Cancel), "cancel", "Leave things as they were"),
    ]),
    (Scope::Choosing, &[
        pair(ARROWS, Dialog(DialogAction::Move(Reach::One)), "move", "Previous or next entry; typing filters them"),
        pair(PAGES, Dialog(DialogAction::Move(Reach::Page)), "", "Ten entries up or down"),
        key(&[Enter], Dialog(DialogAction::Accept), "choose", "Choose the entry"),
        key(&[BackTab], Dialog(DialogAction::Back), "back", "The question before, on a new profile"),
        key(&[Esc], Dialog(DialogAction::Cancel), "cancel", "Choose nothing"),
    ]),
    (Scope::Reading, &[
        pair(ROWS, Dialog(DialogAction::Move(Reach::One)), "scroll", "Scroll, or move to another choice"),
        pair((&[PageDown, Char(' ')], &[PageUp]), Dialog(DialogAction::Move(Reach::Page)), "page", "Scroll ten lines"),
        pair(ENDS, Dialog(DialogAction::Move(Reach::End)), "", "The top or the bottom"),
        key(&[Enter], Dialog(DialogAction::Accept), "take", "Take what was found as what-ifs"),
        key(&[Char('s')], Dialog(DialogAction::Save), "save", "Save what a calibration found"),
        key(&[Esc, Char('q'), Char('?'), Char('i')], Dialog(DialogAction::Cancel), "close", "Close the page"),
    ]),
    (Scope::Asking, &[
        key(&[Char('y'), Char('Y')], Dialog(DialogAction::Yes), "yes", "Yes"),
        key(&[Char('s'), Char('S')], Dialog(DialogAction::Save), "save", "Save, where that is offered"),
        key(&[Char('n'), Char('N')], Dialog(DialogAction::No), "no", "No"),
        key(&[Esc], Dialog(DialogAction::Cancel), "", "Go back without an answer"),
    ]),
    (Scope::Terminal, &[
        key(&[Ctrl('l')], Terminal(TerminalAction::Repaint), "", "Repaint the screen"),
        key(&[Ctrl('z')], Terminal(TerminalAction::Suspend), "", "Suspend; fg comes back"),
        key(&[Ctrl('c')], Terminal(TerminalAction::Interrupt), "", "End at once; what-ifs are offered at the next start"),
    ]),
];
