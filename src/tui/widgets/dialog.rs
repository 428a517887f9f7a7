//! Dialogs, which rise from the foot of the pane so that the answer above them stays in view.

use ratatui::layout::Rect;

use super::{list, page, text_line};
use crate::chart::Role;
use crate::tui::canvas::{Canvas, cells, inset, split_bottom, split_top};
use crate::tui::dialog::{Dialog, Menu, Prompt, Purpose, nothing_found, with_other_name};

pub(in crate::tui) fn draw(canvas: &mut Canvas, area: Rect, dialog: &Dialog) {
    match dialog {
        Dialog::Page(open) => page::draw(canvas, area, &open.title, &open.blocks, open.scroll),
        Dialog::Menu(open) => menu(canvas, area, open),
        Dialog::Prompt(Prompt { purpose: Purpose::Value | Purpose::Filter, .. }) => {}
        Dialog::Prompt(prompt) => {
            let (_, inside) = rise(canvas, area, &prompt.title, 1);
            let rest = canvas.text(inside, "> ", Role::Plain);
            text_line::draw(canvas, rest, &prompt.line);
        }
        Dialog::Question(question) => {
            let height = canvas.wrap(&question.text, inset(area).width).len();
            let (_, inside) = rise(canvas, area, &question.title, cells(height));
            canvas.paragraph(inset(inside), &question.text, Role::Warning);
        }
    }
}

/// Clears the foot of `area` under a rule. Returns the rest of the rule, and the rows under it.
fn rise(canvas: &mut Canvas, area: Rect, title: &str, rows: u16) -> (Rect, Rect) {
    let (_, foot) = split_bottom(area, rows.saturating_add(1));
    canvas.fill(foot, Role::Plain);
    (canvas.rule(foot, title), split_top(foot, 1).1)
}

fn menu(canvas: &mut Canvas, area: Rect, menu: &Menu) {
    let rows = cells(menu.choices.len()).clamp(1, (area.height / 2).max(1));
    let (rule, inside) = rise(canvas, area, &menu.title, rows);
    list::position(canvas, rule, menu.selected, menu.passing.len());
    if menu.passing.is_empty() {
        let materials = menu.is_of_materials.then(|| menu.choices.iter().map(|choice| choice.name.as_str()));
        canvas.paragraph(inset(inside), &nothing_found(menu.filter.text(), materials), Role::Dim);
    }
    let widest = menu.choices.iter().map(|choice| canvas.width(&choice.name)).max().unwrap_or(0);
    let widths = [widest.min(area.width / 2)];
    for (row, place) in inside.rows().zip(list::window(menu.selected, menu.passing.len(), inside.height)) {
        let found = menu.passing[place];
        let choice = &menu.choices[found.position];
        let (row, ink) = list::start_row(canvas, row, place == menu.selected, Role::Plain);
        list::cells(canvas, row, &widths, &[&choice.name, &with_other_name(found, &choice.detail)], ink);
    }
}
