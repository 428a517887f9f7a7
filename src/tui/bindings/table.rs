//! Every key of the workbench. No key needs Alt, a function key or a mouse.

use super::Action::{Check, Dialog, Form, Library, Power, Saw, Shell, Stability, Terminal};
use super::{
    Action, Binding, CheckAction, DialogAction, FormAction, LibraryAction, Pane, PowerAction, Reach, SawAction, Scope,
    ShellAction, StabilityAction, TerminalAction,
};
use crate::tui::terminal::Press::{self, *};

type Keys = &'static [Press];

const fn key(forward: Keys, action: Action, name: &'static str, help: &'static str) -> Binding {
    pair((forward, &[]), action, name, help)
}

/// A name such as `undo/redo` gives each way its own. What only moves a cursor needs none.
const fn pair((forward, back): (Keys, Keys), action: Action, name: &'static str, help: &'static str) -> Binding {
    Binding { forward, back, action, name, is_in_bar: false, help }
}

/// One of the few that the key bar shows.
const fn bar(binding: Binding) -> Binding {
    Binding { is_in_bar: true, ..binding }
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
        key(&[Char('1')], Shell(ShellAction::Show(Pane::Profiles)), "profiles", "Profiles: open and manage saws"),
        key(&[Char('2')], Shell(ShellAction::Show(Pane::Power)), "power", "Power: motor load and the highest feed"),
        key(&[Char('3')], Shell(ShellAction::Show(Pane::Stability)), "stability", "Stability: chatter and critical speeds"),
        key(&[Char('4')], Shell(ShellAction::Show(Pane::Materials)), "materials", "Materials: choose, edit and calibrate"),
        key(&[Char('5')], Shell(ShellAction::Show(Pane::Check)), "check", "Check: every limit, worst first"),
        pair((&[Tab], &[BackTab]), Shell(ShellAction::NextPane), "", "Next or previous pane"),
        key(&[Char('m')], Shell(ShellAction::Units), "units", "Show metric or inch units; stored values stay"),
        key(&[Char('t')], Shell(ShellAction::Theme), "theme", "Next theme"),
        key(&[Char('T')], Shell(ShellAction::FineCharts), "fine charts", "Finer Unicode charts on or off"),
        bar(key(&[Char(':')], Shell(ShellAction::FindAction), "more", "Find any action by name, on any pane")),
        bar(key(&[Char('?')], Shell(ShellAction::Help), "help", "The keys of this pane")),
        bar(key(&[Char('q')], Shell(ShellAction::Quit), "quit", "Quit; asks before it drops what-ifs")),
    ]),
    (Scope::Saw, &[
        bar(key(&[Char('F')], Saw(SawAction::EndConflict), "fix it", "Choose a way out of a conflict between values")),
        bar(pair((&[Char('u')], &[Char('U')]), Saw(SawAction::Undo), "undo/redo", "Undo or redo a change")),
        bar(key(&[Char('s')], Saw(SawAction::Save), "save", "Save the what-ifs")),
        key(&[Char('S')], Saw(SawAction::SaveAs), "save as", "Save under another name"),
        key(&[Char('R')], Saw(SawAction::DropWhatIfs), "drop what-ifs", "Drop all what-ifs and read the file again"),
        bar(key(&[Char('W')], Saw(SawAction::ChooseBlade), "which blade", "Which blade, speed and feed suit this cut")),
        key(&[Char('B')], Saw(SawAction::SwitchBlade), "my blades", "Put on one of your blades, or save this one"),
        key(&[Char('w')], Saw(SawAction::WriteSheet), "sheet", "Write the set-up sheet, .html or .txt"),
    ]),
    (Scope::Form, &[
        bar(pair(ROWS, Form(FormAction::Move(Reach::One)), "field", "Previous or next field")),
        pair(PAGES, Form(FormAction::Move(Reach::Page)), "", "Ten fields up or down"),
        pair(ENDS, Form(FormAction::Move(Reach::End)), "", "First or last field"),
        bar(key(&[Enter], Form(FormAction::Type), "edit", "Type a value, or choose one from a list")),
        bar(pair(STEPS, Form(FormAction::Step), "step", "Step the value up or down")),
        bar(key(&[Esc], Form(FormAction::Close), "close", "Close the form")),
        bar(key(&[Char('n')], Form(FormAction::AddGuide), "new guide", "Add a guide to a circular saw")),
        bar(key(&[Char('d')], Form(FormAction::RemoveGuide), "remove guide", "Remove the guide under the cursor")),
        bar(key(&[Char('/')], Form(FormAction::Find), "find", "Find any field by name")),
        key(&[Char('A')], Form(FormAction::Extent), "all values", "Show all the values, or the everyday ones"),
        key(&[Backspace], Form(FormAction::Revert), "revert", "Put the field back to its saved value"),
        key(&[Delete], Form(FormAction::Unset), "clear", "Clear the field, so that its default applies"),
    ]),
    (Scope::Library, &[
        pair(ROWS, Library(LibraryAction::Move(Reach::One)), "", "Previous or next entry"),
        pair(PAGES, Library(LibraryAction::Move(Reach::Page)), "", "Ten entries up or down"),
        pair(ENDS, Library(LibraryAction::Move(Reach::End)), "", "First or last entry"),
        bar(key(&[Char('/')], Library(LibraryAction::Filter), "filter", "Filter as you type a name, a kind or a grade")),
        bar(key(&[Esc], Library(LibraryAction::ClearFilter), "show all", "Clear the filter")),
        bar(key(&[Char('n')], Library(LibraryAction::New), "new", "Make a new one")),
        key(&[Char('c')], Library(LibraryAction::Copy), "copy", "Copy it under a new name"),
        bar(key(&[Char('e')], Library(LibraryAction::Edit), "edit", "Edit its values")),
        key(&[Char('r')], Library(LibraryAction::Rename), "rename", "Rename it"),
        bar(key(&[Char('d'), Delete], Library(LibraryAction::Delete), "delete", "Delete it; it can be restored")),
        key(&[Char('b')], Library(LibraryAction::Restore), "restore", "Bring back one that was deleted or overwritten"),
        key(&[Char('i')], Library(LibraryAction::Details), "details", "All its values and notes"),
    ]),
    (Scope::Profiles, &[
        bar(key(&[Enter], Library(LibraryAction::Open), "open", "Open the profile")),
        key(&[Char('v')], Library(LibraryAction::Compare), "compare", "Show it beside the open profile"),
    ]),
    (Scope::Materials, &[
        bar(key(&[Enter], Library(LibraryAction::Open), "cut this", "Cut this material on the open saw")),
        bar(key(&[Char('f')], Library(LibraryAction::Calibrate), "fit readings", "Calibrate from a file of cuts or a tap test")),
    ]),
    (Scope::Power, &[
        pair(COLUMNS, Form(FormAction::Step), "", "Step the value down or up"),
        bar(key(&[Char('f')], Power(PowerAction::HighestFeed), "highest feed", "Set the feed to the highest that the limits allow")),
        pair(VIEWS, Power(PowerAction::View), "chart", "Next or previous chart"),
        key(&[Char('x')], Power(PowerAction::Against), "against", "Chart against any numeric key"),
        key(&[Char('c')], Power(PowerAction::Compare), "compare", "Compare with the saved profile or any other"),
        bar(key(&[Char('i')], Power(PowerAction::Details), "details", "Every figure, warning and assumption")),
        key(&[Char('z')], Power(PowerAction::Enlarge), "enlarge", "Give the room to the chart, the figures or both"),
        key(&[Char('P')], Power(PowerAction::WriteChart), "print chart", "Write the chart as it stands, .svg or .csv"),
    ]),
    (Scope::Stability, &[
        bar(pair(COLUMNS, Stability(StabilityAction::Cursor(Reach::One)), "cursor", "Move the cursor and read values off")),
        pair((&[Char('>')], &[Char('<')]), Stability(StabilityAction::Cursor(Reach::Page)), "", "Move the cursor ten steps"),
        bar(pair(VIEWS, Stability(StabilityAction::View), "view", "Next or previous view")),
        bar(key(&[Char('b')], Stability(StabilityAction::BestSpeeds), "best speeds", "Rank the best speeds and set one")),
        bar(key(&[Char('e')], Stability(StabilityAction::Edit), "edit", "Open the form beside the chart")),
        key(&[Char('r')], Stability(StabilityAction::Range), "range", "The working range or the whole range"),
        pair((&[Char('z')], &[Char('Z')]), Stability(StabilityAction::Zoom), "zoom in/zoom out", "Zoom in on the cursor, or out"),
        key(&[Char('g')], Stability(StabilityAction::WithoutGuides), "no guides", "Overlay the same saw without guides"),
        key(&[Char('E')], Stability(StabilityAction::EvenTeeth), "even teeth", "Overlay the lobes of the same saw with even teeth"),
        key(&[Char('o')], Stability(StabilityAction::Saved), "saved", "Overlay the saved profile under the what-if"),
        key(&[Char('O')], Stability(StabilityAction::Tune), "tune", "Find the best values of up to four keys"),
        pair((&[Char('c')], &[Char('C')]), Stability(StabilityAction::Trial), "chattered/quiet", "Note that a cut at this speed chattered, or was quiet"),
        bar(key(&[Char('f')], Stability(StabilityAction::FitTrials), "fit trials", "Find the cut stiffness from the trial cuts")),
        key(&[Char('p')], Stability(StabilityAction::TapTest), "tap test", "Fit the blade to recorded taps, or to typed peaks"),
        key(&[Char('a')], Stability(StabilityAction::Axis), "axis", "The axis in speed or tooth frequency"),
        key(&[Char('x')], Stability(StabilityAction::Against), "against", "Chart against any numeric key"),
        bar(key(&[Char('i')], Stability(StabilityAction::Details), "details", "Margin, waves, unstable bands and assumptions")),
        key(&[Char('P')], Stability(StabilityAction::WriteChart), "print chart", "Write the chart as it stands, .svg or .csv"),
    ]),
    (Scope::StabilityChart, &[
        bar(key(&[Enter], Stability(StabilityAction::TakeCursor), "set", "Take the value under the cursor as a what-if")),
        bar(pair(ROWS, Stability(StabilityAction::Choose), "wave", "Choose the wave, the figure or the best speed")),
        pair(STEPS, Stability(StabilityAction::StepSpeed), "", "Step the running speed"),
        pair(ENDS, Stability(StabilityAction::Cursor(Reach::End)), "", "Move the cursor to either end"),
    ]),
    (Scope::Check, &[
        bar(key(&[Enter], Check(CheckAction::TakeAdvice), "take advice", "Set the advised speed and feed")),
        bar(key(&[Char('y')], Check(CheckAction::Why), "why", "From a symptom, such as waves or cracks, to its cures")),
        bar(key(&[Char('i')], Check(CheckAction::Details), "details", "How sure it is, and every limit's source")),
        bar(pair(ROWS, Check(CheckAction::Scroll(Reach::One)), "scroll", "Scroll")),
        pair(PAGES, Check(CheckAction::Scroll(Reach::Page)), "", "Scroll ten lines"),
        pair(ENDS, Check(CheckAction::Scroll(Reach::End)), "", "The top or the bottom"),
    ]),
    (Scope::Typing, &[
        bar(key(&[Enter], Dialog(DialogAction::Accept), "accept", "Accept the text")),
        bar(pair(ARROWS, Dialog(DialogAction::Move(Reach::One)), "move", "Previous or next entry, while filtering a list")),
        bar(key(&[Tab], Dialog(DialogAction::Complete), "complete", "Complete a file's name")),
        bar(key(&[Up, BackTab], Dialog(DialogAction::Back), "back", "The question before, on a new profile")),
        bar(key(&[Esc], Dialog(DialogAction::Cancel), "cancel", "Leave things as they were")),
    ]),
    (Scope::Choosing, &[
        bar(pair(ARROWS, Dialog(DialogAction::Move(Reach::One)), "move", "Previous or next entry; typing filters them")),
        pair(PAGES, Dialog(DialogAction::Move(Reach::Page)), "", "Ten entries up or down"),
        bar(key(&[Enter], Dialog(DialogAction::Accept), "choose", "Choose the entry")),
        bar(key(&[BackTab], Dialog(DialogAction::Back), "back", "The question before, on a new profile")),
        bar(key(&[Esc], Dialog(DialogAction::Cancel), "cancel", "Choose nothing")),
    ]),
    (Scope::Reading, &[
        bar(pair(ROWS, Dialog(DialogAction::Move(Reach::One)), "scroll", "Scroll, or move to another choice")),
        bar(pair((&[PageDown, Char(' ')], &[PageUp]), Dialog(DialogAction::Move(Reach::Page)), "page", "Scroll ten lines")),
        pair(ENDS, Dialog(DialogAction::Move(Reach::End)), "", "The top or the bottom"),
        bar(key(&[Enter], Dialog(DialogAction::Accept), "take", "Take what was found as what-ifs")),
        bar(key(&[Char('s')], Dialog(DialogAction::Save), "save", "Save what a calibration found")),
        bar(key(&[Esc, Char('q'), Char('?'), Char('i')], Dialog(DialogAction::Cancel), "close", "Close the page")),
    ]),
    (Scope::Asking, &[
        bar(key(&[Char('y'), Char('Y')], Dialog(DialogAction::Yes), "yes", "Yes")),
        bar(key(&[Char('s'), Char('S')], Dialog(DialogAction::Save), "save", "Save, where that is offered")),
        bar(key(&[Char('n'), Char('N')], Dialog(DialogAction::No), "no", "No")),
        bar(key(&[Esc], Dialog(DialogAction::Cancel), "", "Go back without an answer")),
    ]),
    (Scope::Terminal, &[
        key(&[Ctrl('l')], Terminal(TerminalAction::Repaint), "", "Repaint the screen"),
        key(&[Ctrl('z')], Terminal(TerminalAction::Suspend), "", "Suspend, except on Windows; fg comes back"),
        key(&[Ctrl('c')], Terminal(TerminalAction::Interrupt), "", "End at once; what-ifs are offered at the next start"),
    ]),
];
