//! Blocks as one HTML page, with no scripts and nothing to fetch.

use crate::chart::{Charset, Role};
use crate::report::{Block, Rows, Table};

const STYLE: &str = include_str!("page.css");

/// `class` picks a style for the whole page: `card`, `sheet` or none.
pub(crate) fn html(title: &str, class: &str, blocks: &[Block]) -> String {
    let title = escaped(title);
    let body: String = blocks.iter().map(|block| element(block) + "\n").collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body class=\"{class}\">\n<h1>{title}</h1>\n{body}</body>\n</html>\n"
    )
}

fn element(block: &Block) -> String {
    match block {
        Block::Headline(role, text) => format!("<p class=\"headline {}\">{}</p>", class(*role), escaped(text)),
        Block::Text(text) => format!("<p>{}</p>", escaped(text)),
        Block::Heading(text) => format!("<h2>{}</h2>", escaped(text)),
        Block::Warning(text) => {
            format!("<p class=\"caution\"><b>Warning:</b> {}</p>", escaped(text))
        }
        Block::Note(text) => format!("<p class=\"note\">{}</p>", escaped(text)),
        Block::Rows(rows) if rows.rows.iter().all(|row| row.values.len() == 1) => list(rows),
        Block::Rows(rows) => compared(rows),
        Block::Large(rows) => format!("<div class=\"large\">{}</div>", list(rows)),
        Block::Map(map) => {
            format!("<figure role=\"img\" aria-label=\"{}\">\n{}</figure>", escaped(&map.title), map.svg())
        }
        Block::Table(table) => figures(table),
        Block::Plot(plot) => {
            format!("<figure role=\"img\" aria-label=\"{}\">\n{}</figure>", escaped(&plot.title), plot.svg())
        }
    }
}

fn list(rows: &Rows) -> String {
    let items = rows.rows.iter().map(|row| {
        let (label, value) = (escaped(&row.label), escaped(&row.values.concat()));
        format!("<div class=\"{}\"><dt>{label}</dt><dd>{value}</dd></div>\n", class(row.role))
    });
    let length = if rows.is_long_list() { "long" } else { "short" };
    format!("<dl class=\"{length}\">\n{}</dl>", items.collect::<String>())
}

fn compared(rows: &Rows) -> String {
    let headings = rows.headings.iter().map(|heading| format!("<th>{}</th>", escaped(heading)));
    let corner = (!rows.headings.is_empty()).then(|| "<th></th>".to_owned());
    let body = rows.rows.iter().map(|row| {
        let cells = std::iter::once(&row.label).chain(&row.values);
        (row.role, cells.map(|cell| format!("<td>{}</td>", escaped(cell))).collect())
    });
    table_element(&corner.into_iter().chain(headings).collect::<String>(), body)
}

fn figures(table: &Table) -> String {
    let alignment = |index| if table.has_figures_in(index) { " class=\"figure\"" } else { "" };
    let alignments: Vec<_> = (0..table.columns.len()).map(alignment).collect();
    let headings = table.columns.iter().zip(&alignments).map(|(column, alignment)| {
        let comma = if column.unit.is_empty() { "" } else { ", " };
        format!("<th{alignment}>{}{comma}{}</th>", escaped(&column.name), escaped(&column.unit))
    });
    let body = table.rows.iter().map(|row| {
        let cells = row.cells.iter().zip(&table.columns).zip(&alignments);
        let cells =
            cells.map(|((cell, column), alignment)| format!("<td{alignment}>{}</td>", escaped(&column.show(cell))));
        (row.role, cells.collect())
    });
    table_element(&headings.collect::<String>(), body)
}

fn table_element(headings: &str, rows: impl Iterator<Item = (Role, String)>) -> String {
    let rows: String = rows.map(|(role, cells)| format!("<tr class=\"{}\">{cells}</tr>\n", class(role))).collect();
    format!("<table>\n<thead><tr>{headings}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table>")
}

fn class(role: Role) -> &'static str {
    match role {
        Role::Good => "good",
        Role::Warning => "warning",
        Role::Bad => "bad",
        Role::Plain | Role::Dim | Role::Heading | Role::Cursor | Role::Series(_) => "plain",
    }
}

/// Text that stays text, in an element or in a quoted attribute.
fn escaped(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(|line| Charset::UnicodeText.clean(line)).collect();
    let text = lines.join("\n").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
