//! A list of profiles or materials.

use ratatui::layout::Rect;

use crate::chart::Role;
use crate::machine::names::Found;
use crate::tui::bindings::{Reach, Way};
use crate::tui::canvas::{Canvas, cells, inset, split_left, split_top};
use crate::tui::dialog::{TextLine, nothing_found, search, with_other_name};
use crate::tui::widgets::{list, text_line};
use crate::units::text;

/// One line of the list.
#[derive(Clone, Debug)]
pub(in crate::tui) struct ListRow {
    pub(in crate::tui) name: String,
    /// What people call the saw, or the family of a material.
    pub(in crate::tui) kind: String,
    /// A word that only the filter sees: the kind of saw, or the tooth law.
    pub(in crate::tui) unseen: &'static str,
    /// A word for the user's own, and none for a shipped one.
    pub(in crate::tui) origin: &'static str,
    /// For a broken file, what is wrong with it.
    pub(in crate::tui) summary: String,
    pub(in crate::tui) is_broken: bool,
    /// Whether it has a file that can be renamed or deleted.
    pub(in crate::tui) is_users: bool,
}

#[derive(Default)]
pub(in crate::tui) struct LibraryPane {
    entries: Vec<ListRow>,
    filter: String,
    is_of_materials: bool,
    /// The entries that pass the filter.
    passing: Vec<Found>,
    selected: usize,
}

impl LibraryPane {
    pub(in crate::tui) fn of_materials() -> Self {
        Self { is_of_materials: true, ..Self::default() }
    }

    /// Takes a fresh listing, and selects `name` if it is there. A filter that hides it is cleared.
    pub(in crate::tui) fn load(&mut self, entries: Vec<ListRow>, name: &str) {
        self.entries = entries;
        if !self.sift(name) && self.holds(name) {
            self.filter.clear();
            self.sift(name);
        }
    }

    pub(in crate::tui) fn holds(&self, name: &str) -> bool {
        self.entries.iter().any(|entry| text::fold(&entry.name) == text::fold(name))
    }

    pub(in crate::tui) fn filter(&self) -> &str {
        &self.filter
    }

    /// Selects the best match. Without a filter the selection stays.
    pub(in crate::tui) fn set_filter(&mut self, filter: &str) {
        if filter != self.filter {
            let kept = self.selected().filter(|_| filter.is_empty()).map(|entry| entry.name.clone());
            (self.filter, self.selected) = (filter.to_owned(), 0);
            self.sift(&kept.unwrap_or_default());
        }
    }

    /// Applies the filter, and says whether `name` passed it and is now selected.
    fn sift(&mut self, name: &str) -> bool {
        let rest = |entry: &ListRow| [&entry.kind, entry.unseen, entry.origin, &entry.summary].join(" ");
        let rows: Vec<_> = self.entries.iter().map(|entry| (entry.name.as_str(), rest(entry))).collect();
        self.passing = search(&self.filter, &rows);
        let named = self.passing.iter().position(|found| text::fold(rows[found.position].0) == text::fold(name));
        self.selected = named.unwrap_or(self.selected.min(self.passing.len().saturating_sub(1)));
        named.is_some()
    }

    pub(in crate::tui) fn shift(&mut self, reach: Reach, way: Way) {
        self.selected = reach.moved(way, self.selected, self.passing.len());
    }

    pub(in crate::tui) fn selected(&self) -> Option<&ListRow> {
        self.passing.get(self.selected).map(|found| &self.entries[found.position])
    }

    pub(in crate::tui) fn selected_name(&self) -> String {
        self.selected().map(|entry| entry.name.clone()).unwrap_or_default()
    }

    /// `in_use` is marked. `typing` is the filter, while it is being typed. Returns the room for a preview.
    pub(in crate::tui) fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
        in_use: &str,
        typing: Option<&TextLine>,
    ) -> Rect {
        let wanted = cells(self.entries.len()).saturating_add(1 + u16::from(typing.is_some()));
        let (top, preview) = split_top(area, wanted.clamp(4, (area.height * 3 / 5).max(4)));
        let is_filtered = typing.is_none() && !self.filter.is_empty();
        let rule =
            canvas.rule(top, &if is_filtered { format!("{title} matching \"{}\"", self.filter) } else { title.into() });
        list::position(canvas, rule, self.selected, self.passing.len());
        let mut rows = split_top(top, 1).1;
        if let Some(line) = typing {
            let rest = canvas.text(inset(rows), "Filter: ", Role::Heading);
            text_line::draw(canvas, rest, line);
            rows = split_top(rows, 1).1;
        }
        self.draw_rows(canvas, rows, in_use);
        preview
    }

    fn draw_rows(&self, canvas: &mut Canvas, area: Rect, in_use: &str) {
        if self.passing.is_empty() {
            let materials = self.is_of_materials.then(|| self.entries.iter().map(|entry| entry.name.as_str()));
            canvas.paragraph(inset(area), &nothing_found(&self.filter, materials), Role::Dim);
        }
        let widest =
            |cell: fn(&ListRow) -> &str| self.entries.iter().map(|entry| canvas.width(cell(entry))).max().unwrap_or(0);
        let widths = [
            widest(|entry| &entry.name).min(area.width / 3),
            widest(|entry| &entry.kind),
            widest(|entry| entry.origin),
        ];
        for (row, place) in area.rows().zip(list::window(self.selected, self.passing.len(), area.height)) {
            let entry = &self.entries[self.passing[place].position];
            let summary = with_other_name(self.passing[place], &entry.summary);
            let is_in_use = text::fold(&entry.name) == text::fold(in_use);
            let role = match entry.is_broken {
                true => Role::Bad,
                false if is_in_use => Role::Heading,
                false => Role::Plain,
            };
            let (rest, ink) = list::start_row(canvas, row, place == self.selected, role);
            if is_in_use {
                canvas.text(split_left(row, 1).1, "=", ink);
            }
            list::cells(canvas, rest, &widths, &[&entry.name, &entry.kind, entry.origin, &summary], ink);
        }
    }
}
