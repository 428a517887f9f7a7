//! What is open: the saw with its what-ifs, and a material if one is being edited.

use super::disk::Listing;
use super::draft::{Draft, Editable};
use super::problem::{Outcome, Problem};
use crate::machine::{Material, Materials, Profile, Refusal, Saw};
use crate::store::{Opened, Origin};
use crate::units::{UnitSystem, text};

/// The profile that a newcomer finds open.
const FIRST_PROFILE: &str = "eb1800-band";

/// Values can be typed in any order, so the profile may hold some that conflict. No answer is shown while it does.
pub(super) struct Workspace {
    pub(super) listing: Listing,
    /// The materials that the answers rest on.
    pub(super) materials: Materials,
    pub(super) units: UnitSystem,
    /// Until they are chosen, a saw of the user's own is shown in the units that its blade is typed in.
    pub(super) has_chosen_units: bool,
    pub(super) material: Option<Draft<Material>>,
    profile: Draft<Profile>,
    conflicts: Vec<Refusal>,
    /// The profile as it last was without conflicts, and its saw.
    sound: Profile,
    saw: Saw,
    saved_saw: Option<Saw>,
}

/// What the workspace keeps a draft of.
pub(super) trait Drafted: Editable {
    fn draft(workspace: &Workspace) -> Option<&Draft<Self>>;
    fn put(workspace: &mut Workspace, draft: Draft<Self>) -> Outcome;
}

impl Drafted for Profile {
    fn draft(workspace: &Workspace) -> Option<&Draft<Self>> {
        Some(&workspace.profile)
    }

    fn put(workspace: &mut Workspace, draft: Draft<Self>) -> Outcome {
        workspace.conflicts = draft.now().conflicts(&workspace.materials);
        if workspace.conflicts.is_empty() {
            (workspace.saw, workspace.sound) = (draft.now().saw(&workspace.materials)?, draft.now().clone());
        }
        workspace.saved_saw = draft
            .saved
            .item
            .saw(&workspace.materials)
            .ok()
            .filter(|saved| draft.is_changed() && *saved != workspace.saw);
        workspace.profile = draft;
        Ok(())
    }
}

impl Drafted for Material {
    fn draft(workspace: &Workspace) -> Option<&Draft<Self>> {
        workspace.material.as_ref()
    }

    fn put(workspace: &mut Workspace, draft: Draft<Self>) -> Outcome {
        workspace.material = Some(draft);
        Ok(())
    }
}

impl Workspace {
    pub(super) fn new(listing: Listing, profile: Draft<Profile>, units: Option<UnitSystem>) -> Result<Self, Problem> {
        let mut workspace = Self {
            materials: listing.materials.clone(),
            units: units.unwrap_or_default(),
            has_chosen_units: units.is_some(),
            material: None,
            profile: profile.clone(),
            conflicts: Vec::new(),
            sound: profile.now().clone(),
            saw: profile.now().nearest_saw(&listing.materials)?,
            saved_saw: None,
            listing,
        };
        workspace.open_profile(profile)?;
        Ok(workspace)
    }

    pub(super) fn profile(&self) -> &Draft<Profile> {
        &self.profile
    }

    pub(super) fn name(&self) -> &str {
        &self.profile.saved.name
    }

    pub(super) fn saw(&self) -> &Saw {
        &self.saw
    }

    pub(super) fn conflicts(&self) -> &[Refusal] {
        &self.conflicts
    }

    /// The profile as it last was without conflicts.
    pub(super) fn sound_profile(&self) -> &Profile {
        &self.sound
    }

    /// What bears on every answer: a data folder that is not there, and numbers in a file that can be read two ways.
    pub(super) fn warnings(&self) -> Vec<String> {
        self.listing.warning.iter().cloned().chain(self.profile.now().doubts(&self.materials)).collect()
    }

    /// The saw without its what-ifs, while they make a difference.
    pub(super) fn saved_saw(&self) -> Option<&Saw> {
        self.saved_saw.as_ref()
    }

    /// The saw without its guides, if it has any.
    pub(super) fn unguided_saw(&self) -> Option<Saw> {
        self.saw.disc().filter(|disc| !disc.guides.is_empty())?;
        self.profile.now().with_what_ifs(&["guides=0"], &self.materials).ok()?.saw(&self.materials).ok()
    }

    /// Changes a draft, or leaves it as it was.
    pub(super) fn amend<T: Drafted>(&mut self, change: impl FnOnce(&mut Draft<T>, &Self) -> Outcome) -> Outcome {
        let Some(mut draft) = T::draft(self).cloned() else { return Ok(()) };
        change(&mut draft, self)?;
        T::put(self, draft)
    }

    pub(super) fn open_profile(&mut self, draft: Draft<Profile>) -> Outcome {
        self.reload_materials(None)?;
        (self.saw, self.sound) = (draft.now().nearest_saw(&self.materials)?, draft.now().clone());
        Profile::put(self, draft)?;
        self.suit_units();
        Ok(())
    }

    /// Goes on from a file that someone else has changed, with the materials as last read.
    pub(super) fn take_file(&mut self, theirs: Opened<Profile>) -> Outcome {
        theirs.item.nearest_saw(&self.listing.materials)?;
        let mut draft = self.profile.clone();
        draft.rebase(theirs);
        self.materials = self.listing.materials.clone();
        Profile::put(self, draft)
    }

    pub(super) fn suit_units(&mut self) {
        if !self.has_chosen_units {
            let is_shipped = self.profile.saved.origin == Origin::Shipped;
            self.units = if is_shipped { UnitSystem::default() } else { self.profile.now().system() };
        }
    }

    /// Follows a material that was renamed, deleted or restored. A file `rewritten` to match is no conflict.
    pub(super) fn follow_material(
        &mut self,
        name: &str,
        new_name: &str,
        rewritten: Option<Opened<Profile>>,
    ) -> Outcome {
        let mut now = self.profile.now().clone();
        if text::fold(name) == text::fold(now.material_name()) && now.own_material().is_none() {
            now = now.naming_material(new_name);
        }
        let mut draft = rewritten.map_or_else(|| self.profile.clone(), Draft::new);
        if self.profile.is_changed() {
            draft.set(now);
        }
        self.reload_materials(Some(draft))
    }

    /// Takes the blades as last read. No answer changes, as the open profile holds its blade's values.
    pub(super) fn reload_blades(&mut self) {
        self.materials.blades = self.listing.materials.blades.clone();
    }

    /// Takes the materials as last read. Where that would break the open profile, it takes its old material along.
    pub(super) fn reload_materials(&mut self, draft: Option<Draft<Profile>>) -> Outcome {
        let in_use = self.profile.now().material(&self.materials)?.clone();
        self.materials = self.listing.materials.clone();
        let mut draft = draft.unwrap_or_else(|| self.profile.clone());
        let is_broken = self.conflicts.is_empty() && draft.now().saw(&self.materials).is_err();
        if is_broken || draft.now().material(&self.materials).is_err() {
            draft.set(self.profile.now().clone().carrying(Some(in_use)));
        }
        Profile::put(self, draft)
    }
}

/// A profile that opens, for when the one that was wanted does not.
pub(super) fn any_profile(listing: &Listing) -> Result<Opened<Profile>, Problem> {
    let files = listing.profile_files.iter();
    let best = files.min_by_key(|file| (file.item.is_err(), file.name != FIRST_PROFILE));
    Ok(best.ok_or_else(|| Problem::new("there is no profile to open"))?.item.clone()?)
}
