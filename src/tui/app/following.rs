//! Keeping up with what others do to the open profile's file, its material and its blade.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};

use super::App;
use super::saving::in_brief;
use crate::chart::Role;
use crate::machine::Profile;
use crate::store::{self, Opened, Origin, Watch};
use crate::tui::disk::{Listing, Pending};
use crate::tui::problem::{Outcome, Problem};

/// The files are read again on a thread of their own, and no key waits for that.
#[derive(Default)]
pub(super) struct Follower {
    is_due: Arc<AtomicBool>,
    look: Option<(Pending, mpsc::Receiver<Sighting>)>,
    watch: Option<Watch>,
    /// Why the answers are no longer those of the files.
    pub(super) warning: Option<String>,
}

struct Sighting {
    watch: Option<Watch>,
    file: Result<Opened<Profile>, store::Error>,
    listing: Listing,
}

impl Follower {
    /// Has the files read afresh. What is being read now may be from before a change of our own, so it is dropped.
    pub(super) fn start_over(&mut self) {
        self.look = None;
        self.is_due.store(true, Ordering::Relaxed);
    }
}

impl App {
    /// Takes in what has been read, and reads again if anything may have changed since.
    pub(super) fn follow_files(&mut self) {
        if self.waiting.is_some() {
            return;
        }
        if let Some(Sighting { watch, file, listing }) =
            self.follower.look.as_ref().and_then(|(_, seen)| seen.try_recv().ok())
        {
            (self.follower.look, self.follower.watch, self.workspace.listing) = (None, watch, listing);
            self.follower.warning = self.follow(file).err().map(|problem| problem.0);
            self.relist_pane();
            self.load_form();
        }
        if self.follower.look.is_none() && self.follower.is_due.swap(false, Ordering::Relaxed) {
            self.look_at_files();
        }
    }

    /// For after a key: no watch hears what another PC writes to a share.
    pub(in crate::tui) fn look_again(&mut self) {
        self.follower.is_due.store(true, Ordering::Relaxed);
        if self.follower.look.is_none() {
            self.follow_files();
        }
    }

    fn look_at_files(&mut self) {
        let (address, pane) = (self.workspace.profile().saved.address.clone(), self.pane);
        let (is_due, wake) = (self.follower.is_due.clone(), self.wake.clone());
        let (sender, seen) = mpsc::channel();
        let work = self.disk.start(move |store, _| {
            // The watch comes first, so that no change falls between it and the reading.
            let watch = store.watch(&address, move || {
                is_due.store(true, Ordering::Relaxed);
                wake();
            });
            drop(sender.send(Sighting { watch, file: store.open(&address), listing: Listing::read(store, pane) }));
        });
        self.follower.look = Some((work, seen));
    }

    /// Takes what can be taken without a loss. The rest is a problem for as long as it lasts.
    fn follow(&mut self, file: Result<Opened<Profile>, store::Error>) -> Outcome {
        self.workspace.reload_blades();
        let draft = self.workspace.profile();
        let name = draft.saved.name.clone();
        let lost =
            |what: &str| format!("{name} {what}, so these answers are for the saw as you opened it. S saves that.");
        match file {
            Err(_) if draft.is_adrift => self.follow_material(),
            Err(store::Error::NotFound { .. }) => Err(Problem(lost("has been deleted or renamed"))),
            Err(error) => Err(Problem(format!("{} The cause: {error}.", lost("no longer opens")))),
            Ok(theirs)
                if theirs.origin == Origin::Shipped && draft.saved.origin == Origin::Saved && !draft.is_adrift =>
            {
                Err(Problem(lost("is back to the shipped profile")))
            }
            Ok(theirs) if theirs.stamp == draft.saved.stamp && theirs.item.blade() == draft.saved.item.blade() => {
                self.follow_material()
            }
            // Only its blade has changed, and the what-ifs have another on the saw, or that very one.
            Ok(theirs)
                if theirs.stamp == draft.saved.stamp
                    && (draft.now().blade_name() != theirs.item.blade_name()
                        || draft.now().blade() == theirs.item.blade()) =>
            {
                self.workspace.amend::<Profile>(|draft, _| {
                    draft.saved = theirs;
                    Ok(())
                })?;
                self.follow_material()
            }
            Ok(theirs) => self.follow_profile(theirs),
        }
    }

    fn follow_profile(&mut self, theirs: Opened<Profile>) -> Outcome {
        let draft = self.workspace.profile();
        let changes = draft.their_changes(&theirs);
        let blade = theirs.item.blade_name().filter(|_| theirs.stamp == draft.saved.stamp);
        let what = blade.map_or_else(|| theirs.name.clone(), |blade| format!("The blade {blade}"));
        let news = (!changes.is_empty()).then(|| format!("{what} has been changed on disk ({})", in_brief(changes)));
        if draft.is_changed() {
            // Of a changed blade, the profile's own doubts tell.
            let news = news.filter(|_| blade.is_none());
            self.follow_material()?;
            return news.map_or(Ok(()), |news| {
                Err(Problem(format!(
                    "{news}, and these answers leave that out. s can save your what-ifs on top; R drops them."
                )))
            });
        }
        self.workspace.take_file(theirs)?;
        if let Some(news) = news {
            self.notice = Some((Role::Warning, format!("{news}, and the answers follow it. u goes back.")));
        }
        Ok(())
    }

    fn follow_material(&mut self) -> Outcome {
        let workspace = &self.workspace;
        let (profile, fresh) = (workspace.sound_profile(), &workspace.listing.materials);
        let in_use = profile.material(&workspace.materials)?;
        let name = in_use.name().to_owned();
        let lost = |what: &str| Problem(format!("The material {name} {what}, so these answers are for it as it was."));
        if profile.material(fresh).is_ok_and(|now| now == in_use) {
            return Ok(());
        }
        if profile.gone_material(fresh).is_some() {
            return Err(lost("has been deleted or renamed"));
        }
        profile
            .nearest_saw(fresh)
            .map_err(|refusal| lost("no longer serves").and(&format!("The cause: {refusal}.")))?;
        self.workspace.reload_materials(None)?;
        let news = format!("The material {name} has been changed on disk, and the answers follow it.");
        self.notice = Some((Role::Warning, news));
        Ok(())
    }
}
