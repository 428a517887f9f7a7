//! What a key can ask for, and where.

/// The five panes, in the order of their keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tui) enum Pane {
    Profiles,
    Power,
    Stability,
    Materials,
    Check,
}

impl Pane {
    pub(in crate::tui) const ALL: [Self; 5] =
        [Self::Profiles, Self::Power, Self::Stability, Self::Materials, Self::Check];
}

/// Which of a pair of keys was pressed. A key without a twin goes `Forward`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Way {
    Back,
    Forward,
}

impl Way {
    pub(in crate::tui) fn sign(self) -> i32 {
        match self {
            Self::Back => -1,
            Self::Forward => 1,
        }
    }

    /// The neighbour of `item` among `all`, going round at the ends.
    pub(in crate::tui) fn turn<T: Clone + PartialEq>(self, all: &[T], item: &T) -> T {
        let Some(place) = all.iter().position(|other| other == item) else {
            return all.first().unwrap_or(item).clone();
        };
        let by = if self == Self::Back { all.len() - 1 } else { 1 };
        all[(place + by) % all.len()].clone()
    }
}

/// How far a selection moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Reach {
    One,
    Page,
    End,
}

impl Reach {
    pub(in crate::tui) fn steps(self, way: Way) -> isize {
        let distance = match self {
            Self::One => 1,
            Self::Page => 10,
            Self::End => isize::MAX,
        };
        distance * way.sign() as isize
    }

    /// Where `place` ends up among `count` places.
    pub(in crate::tui) fn moved(self, way: Way, place: usize, count: usize) -> usize {
        place.saturating_add_signed(self.steps(way)).min(count.saturating_sub(1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Action {
    Terminal(TerminalAction),
    Shell(ShellAction),
    Saw(SawAction),
    Form(FormAction),
    Library(LibraryAction),
    Power(PowerAction),
    Stability(StabilityAction),
    Check(CheckAction),
    Dialog(DialogAction),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum TerminalAction {
    Interrupt,
    Suspend,
    Repaint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum ShellAction {
    Show(Pane),
    NextPane,
    Units,
    Theme,
    FineCharts,
    FindAction,
    Help,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum SawAction {
    Undo,
    Save,
    SaveAs,
    DropWhatIfs,
    WriteSheet,
    ChooseBlade,
    SwitchBlade,
    EndConflict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum FormAction {
    Move(Reach),
    Type,
    Step,
    Find,
    Extent,
    Revert,
    Unset,
    AddGuide,
    RemoveGuide,
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum LibraryAction {
    Move(Reach),
    Open,
    Filter,
    ClearFilter,
    New,
    Copy,
    Edit,
    Rename,
    Delete,
    Restore,
    Details,
    Compare,
    Calibrate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum PowerAction {
    HighestFeed,
    View,
    Against,
    Compare,
    Enlarge,
    WriteChart,
    Details,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum StabilityAction {
    Cursor(Reach),
    TakeCursor,
    StepSpeed,
    /// Up or down: a wave, a figure or a best speed, as the view has it.
    Choose,
    View,
    Zoom,
    Range,
    Axis,
    WithoutGuides,
    EvenTeeth,
    Saved,
    BestSpeeds,
    /// Forward, the cut chattered; back, it was quiet.
    Trial,
    FitTrials,
    TapTest,
    Tune,
    WriteChart,
    Against,
    Edit,
    Details,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum CheckAction {
    Scroll(Reach),
    TakeAdvice,
    Why,
    Details,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum DialogAction {
    Move(Reach),
    Accept,
    Yes,
    No,
    /// A question's way out that loses nothing.
    Save,
    Complete,
    /// To the question before, of those on a new profile.
    Back,
    Cancel,
}

impl Action {
    /// Whether it moves a cursor or nudges a value, which nobody would ask for by name.
    pub(super) fn only_moves(self) -> bool {
        matches!(
            self,
            Self::Form(FormAction::Move(_) | FormAction::Step)
                | Self::Stability(StabilityAction::Cursor(_) | StabilityAction::Choose)
                | Self::Check(CheckAction::Scroll(_))
        )
    }
}
