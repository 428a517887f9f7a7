//! Shell completions and the man page, made from the command definitions.

use std::io;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::arguments::Arguments;

const CLOSING_SECTIONS: &str = r#".SH "EXIT STATUS"
.TP
0
An answer, whatever it says.
.TP
1
\fBcheck\fR found a limit broken.
.TP
2
The input was refused. The cause is on standard error, and nothing is on standard output.
.SH ENVIRONMENT
.TP
SAWBENCH_DIR
The data folder, as \fB\-\-dir\fR.
.TP
NO_COLOR
When set and not empty, no colour is used.
.TP
LC_ALL, LC_CTYPE, LANG
Unless the locale is UTF\-8, all output is ASCII.
"#;

pub(super) fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "sawbench", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page for the program and all its commands.
pub(super) fn man_page() -> io::Result<String> {
    let mut program = Arguments::command().disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    page.extend(format!(".SH DESCRIPTION\n{}", verbatim(&program)).bytes());
    man.render_options_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned() + ".SH COMMANDS\n";
    for command in program.get_subcommands() {
        page += &command_section(command, "sawbench")?;
    }
    Ok(page + CLOSING_SECTIONS)
}

fn command_section(command: &Command, parent: &str) -> io::Result<String> {
    let name = format!("{parent} {}", command.get_name());
    if command.has_subcommands() {
        return command.get_subcommands().map(|inner| command_section(inner, &name)).collect();
    }
    // The options that every command shares stand once, at the top.
    let own = command.clone().mut_args(|argument| {
        let is_shared = argument.is_global_set() || argument.get_id() == "help";
        argument.hide(is_shared)
    });
    let man = Man::new(own);
    let mut parts = Vec::new();
    man.render_synopsis_section(&mut parts)?;
    man.render_description_section(&mut parts)?;
    man.render_options_section(&mut parts)?;
    let parts = String::from_utf8_lossy(&parts).into_owned();
    let body = parts.lines().map(|line| if line.starts_with(".SH") { ".PP" } else { line });
    Ok(format!(".SS \"{name}\"\n{}\n{}", body.collect::<Vec<_>>().join("\n"), verbatim(command)))
}

/// What stands at the end of a command's help, as roff that keeps their lines.
fn verbatim(command: &Command) -> String {
    let Some(examples) = command.get_after_help() else { return String::new() };
    let escaped = examples.to_string().replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq");
    let lines: String = escaped.lines().map(|line| format!("\\&{line}\n")).collect();
    format!(".PP\n.nf\n{lines}.fi\n")
}
