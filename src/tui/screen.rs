//! The whole screen from the state, which it leaves alone.

use ratatui::layout::Rect;

use super::app::App;
use super::bindings::Pane;
use super::canvas::{Canvas, cells, split_bottom, split_left, split_top};
use super::dialog::{Dialog, Purpose, TextLine};
use super::layout::{Areas, SMALLEST};
use super::terminal::Frame;
use super::widgets::{dialog, form, key_bar, page, tabs, text_line};
use crate::chart::Role;

/// A form on its own is wider than one beside an answer.
const EDITOR_WIDTH: u16 = 42;
/// The program's name and the tabs, with room for the mark of what-ifs.
const TITLE_WIDTH: u16 = 68;

pub(super) fn draw(app: &App) -> Frame {
    let mut canvas = Canvas::new(app.size, &app.look.theme, app.look.charset());
    if app.size.width < SMALLEST.width || app.size.height < SMALLEST.height {
        too_small(&mut canvas, app);
        return canvas.finish();
    }
    let areas = app.areas();
    title(&mut canvas, areas.title, app);
    canvas.paragraph(areas.warnings, &app.warnings(), Role::Warning);
    if !matches!(app.dialog(), Some(Dialog::Page(_))) {
        pane(&mut canvas, areas.body, app);
    }
    let above_status = status(&mut canvas, &areas, app);
    if let Some(open) = app.dialog() {
        dialog::draw(&mut canvas, above_status, open);
    }
    key_bar::draw(&mut canvas, areas.keys, &app.hints());
    canvas.finish()
}

fn too_small(canvas: &mut Canvas, app: &App) {
    let (size, least) = (app.size, SMALLEST);
    let words =
        format!("Window too small: {} x {}. It needs {} x {}.", size.width, size.height, least.width, least.height);
    let rest = canvas.paragraph(canvas.area(), &words, Role::Warning);
    let mut hints = app.hints();
    hints.retain(|hint| hint.is_pinned || app.dialog().is_some());
    key_bar::draw(canvas, split_top(rest, 2).0, &hints);
}

fn title(canvas: &mut Canvas, row: Rect, app: &App) {
    let has_room = row.width >= TITLE_WIDTH;
    let is_name_short = canvas.width(app.workspace.name()) + TITLE_WIDTH <= row.width;
    let rest = if is_name_short { canvas.text(row, "sawbench ", Role::Heading) } else { row };
    let tab = |(number, pane): (usize, Pane)| {
        let is_named = has_room || pane == app.pane;
        (if is_named { format!("{number} {pane:?}") } else { number.to_string() }, pane == app.pane)
    };
    let rest = split_left(tabs::draw(canvas, rest, (1..).zip(Pane::ALL).map(tab)), 1).1;
    let is_changed = app.workspace.profile().is_changed();
    let rest = canvas.text_right(rest, if is_changed { " *" } else { "" }, Role::Warning);
    canvas.text_right(rest, app.workspace.name(), if is_changed { Role::Warning } else { Role::Heading });
}

fn typing(app: &App, purpose: Purpose) -> Option<&TextLine> {
    match app.dialog() {
        Some(Dialog::Prompt(prompt)) if prompt.purpose == purpose => Some(&prompt.line),
        _ => None,
    }
}

fn pane(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let (value, filter) = (typing(app, Purpose::Value), typing(app, Purpose::Filter));
    let (form_title, form_width) = match app.pane {
        Pane::Profiles | Pane::Materials => ("Edit", EDITOR_WIDTH.min(area.width * 3 / 5)),
        _ => ("What if", form::width(area.width)),
    };
    match (app.pane, app.form()) {
        (Pane::Profiles | Pane::Power | Pane::Stability, Some(open)) if app.has_conflicts() => {
            let (room, side) = form::beside(canvas, area, form_width);
            form::draw(canvas, room, form_title, open, value);
            page::preview(canvas, side, "Conflict", &app.conflict_in_words());
        }
        (Pane::Stability | Pane::Check, None) if app.has_conflicts() => {
            page::preview(canvas, area, "Conflict", &app.conflict_in_words());
        }
        (Pane::Profiles | Pane::Materials, Some(open)) => {
            let (room, side) = form::beside(canvas, area, form_width);
            form::draw(canvas, room, form_title, open, value);
            app.preview.draw(canvas, side);
        }
        (Pane::Profiles | Pane::Materials, None) => {
            let under = match app.pane {
                Pane::Profiles => app.profiles.draw(canvas, area, "Profiles", workspace.name(), filter),
                _ => app.materials.draw(canvas, area, "Materials", &workspace.saw().material.name, filter),
            };
            app.preview.draw(canvas, under);
        }
        (Pane::Check, _) => app.check.draw(canvas, area),
        (Pane::Power, open) => {
            let room = app.power.draw(canvas, area, workspace.units);
            if let Some(open) = open {
                form::draw(canvas, room, form_title, open, value);
            }
        }
        (Pane::Stability, open) => {
            let mut rest = app.stability.draw_verdict(canvas, area, workspace);
            if let Some(open) = open {
                let room;
                (room, rest) = form::beside(canvas, rest, form_width);
                form::draw(canvas, room, form_title, open, value);
            }
            app.stability.draw_view(canvas, rest, workspace);
        }
    }
}

/// Draws the line of help or the notice, and returns as much of the body as it leaves.
fn status(canvas: &mut Canvas, areas: &Areas, app: &App) -> Rect {
    let (role, words) = match (&app.notice, app.dialog()) {
        (Some((role, words)), _) => (*role, words.clone()),
        (_, Some(Dialog::Prompt(prompt))) => (Role::Dim, prompt.hint.clone()),
        (_, Some(Dialog::Menu(menu))) if !menu.filter.text().is_empty() => {
            let rest = canvas.text(areas.status, "Filter: ", Role::Heading);
            text_line::draw(canvas, rest, &menu.filter);
            return areas.body;
        }
        (_, Some(Dialog::Menu(_))) => (Role::Dim, "Type to narrow the list.".to_owned()),
        (_, Some(_)) => return areas.body,
        (None, None) => {
            canvas.text(areas.status, &footnote(app, areas.status.width).unwrap_or_default(), Role::Dim);
            return areas.body;
        }
    };
    let extra_rows = cells(canvas.wrap(&words, areas.status.width).len()).saturating_sub(1).min(areas.body.height / 3);
    let (above, borrowed) = split_bottom(areas.body, extra_rows);
    canvas.fill(borrowed, Role::Plain);
    canvas.paragraph(Rect { y: borrowed.y, height: extra_rows + 1, ..areas.status }, &words, role);
    above
}

fn footnote(app: &App, width: u16) -> Option<String> {
    match (app.form(), app.pane) {
        (Some(open), _) => open.entry().map(|entry| entry.field.help.to_owned()),
        (None, Pane::Stability) if !app.has_conflicts() => app.stability.footnote(&app.workspace, width),
        (None, Pane::Profiles) => Some(format!("Your own are kept in {}", app.disk.folder().display())),
        (None, _) => None,
    }
}
