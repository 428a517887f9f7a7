//! What the Stability pane can show.

use crate::machine::{Kind, Saw};
use crate::tui::workspace::Workspace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    Campbell,
    Growth,
    Lobes,
    Best,
    Stiffness,
    Against,
    Plan,
}

impl View {
    pub(super) fn of(kind: Kind) -> &'static [Self] {
        use View::{Against, Best, Campbell, Growth, Lobes, Plan, Stiffness};
        match kind {
            Kind::Circular => &[Campbell, Growth, Lobes, Best, Stiffness, Against, Plan],
            Kind::Band => &[Campbell, Growth, Lobes, Best, Stiffness, Against],
            Kind::SashGang => &[Campbell, Against],
        }
    }

    /// Whether it names best speeds or counts bands, which must be those that the commands give.
    pub(super) fn shows_advice(self) -> bool {
        matches!(self, Self::Growth | Self::Lobes | Self::Best)
    }

    pub(super) fn is_against_speed(self) -> bool {
        !matches!(self, Self::Against | Self::Plan)
    }
}

/// A second saw, drawn under the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub(super) enum Overlay {
    Unguided,
    Saved,
    #[strum(serialize = "even")]
    EvenTeeth,
}

impl Overlay {
    pub(super) fn name(self) -> &'static str {
        self.into()
    }

    /// `None` where it would be the same saw.
    pub(super) fn saw(self, workspace: &Workspace) -> Option<Saw> {
        match self {
            Self::Unguided => workspace.unguided_saw(),
            Self::Saved => workspace.saved_saw().cloned(),
            Self::EvenTeeth => workspace.saw().with_even_teeth(),
        }
    }
}
