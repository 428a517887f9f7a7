//! Runs every command that the manual and `--help` show, and holds the output that they show against the real one.

mod shop;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use shop::Shop;

/// A command as a page shows it.
struct Example {
    line: String,
    /// The lines shown under it. A line of `...` stands for any number of lines.
    shown: Vec<String>,
}

fn is_command(line: &str) -> bool {
    line == "sawbench" || line.starts_with("sawbench ")
}

fn examples_on_page(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for block in page.split("```").skip(1).step_by(2) {
        let mut takes_output = false;
        for line in block.lines().skip(1) {
            let prompted = line.strip_prefix("$ ");
            if is_command(prompted.unwrap_or(line)) {
                examples.push(Example { line: prompted.unwrap_or(line).to_owned(), shown: Vec::new() });
                takes_output = prompted.is_some();
            } else if prompted.is_some() {
                takes_output = false;
            } else if let Some(example) = examples.last_mut().filter(|_| takes_output) {
                example.shown.push(line.trim_end().to_owned());
            }
        }
    }
    examples
}

fn matches(shown: &[String], real: &[&str]) -> bool {
    match shown.split_first() {
        None => real.is_empty(),
        Some((first, rest)) if first.trim() == "..." => (0..=real.len()).any(|skipped| matches(rest, &real[skipped..])),
        Some((first, rest)) if first.is_empty() && real.is_empty() => matches(rest, real),
        Some((first, rest)) => real.first().is_some_and(|line| line == first) && matches(rest, &real[1..]),
    }
}

/// What is wrong with an example, if anything. What follows a pipe or a redirection is left out.
fn fault(shop: &Shop, example: &Example) -> Option<String> {
    let own = [" | ", " > "].iter().fold(example.line.as_str(), |line, sign| line.split(sign).next().unwrap());
    let arguments = own.trim_start_matches("sawbench");
    let run = shop.run(arguments);
    let real = run.out + &run.err;
    let expected = match run.code {
        Some(0) => true,
        Some(1) => arguments.starts_with(" check "),
        Some(2) => {
            real.contains("needs a terminal") || example.shown.first().is_some_and(|line| line.starts_with("error: "))
        }
        _ => false,
    };
    let agrees = example.shown.is_empty() || matches(&example.shown, &real.lines().collect::<Vec<_>>());
    (!expected || !agrees).then(|| format!("$ {} (exit {:?})\n{real}", example.line, run.code))
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.is_file());
    files.sort();
    files
}

fn shop_with_examples() -> Shop {
    let shop = Shop::new();
    fs::create_dir(shop.path().join("examples")).unwrap();
    for file in files_in("examples") {
        fs::copy(&file, shop.path().join("examples").join(file.file_name().unwrap())).unwrap();
    }
    shop
}

#[test]
fn the_manual_shows_what_the_program_does() {
    let mut pages = files_in("docs");
    pages.push(root().join("README.md"));
    let (mut count, mut faults) = (0, String::new());
    for page in pages.iter().filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let shop = shop_with_examples();
        for example in examples_on_page(&fs::read_to_string(page).unwrap()) {
            count += 1;
            faults.extend(fault(&shop, &example).map(|fault| format!("\n{}: {fault}", page.display())));
        }
    }
    assert!(faults.is_empty(), "{faults}");
    assert!(count >= 20, "only {count} commands were found in the manual");
}

#[test]
fn every_command_has_examples_that_work() {
    let top = Shop::new().answer("--help");
    let listed = top.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names = listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let mut faults = String::new();
    for name in names.filter(|name| *name != "help").chain([""]) {
        let shop = shop_with_examples();
        let help = shop.answer(&format!("{name} --help"));
        let lines = help.lines().skip_while(|line| !line.starts_with("Example")).map(str::trim);
        let commands: Vec<_> =
            lines.filter_map(|line| line.split("  ").next()).filter(|line| is_command(line)).collect();
        assert!(!commands.is_empty(), "sawbench {name} --help has no example");
        for line in commands {
            faults.extend(fault(&shop, &Example { line: line.to_owned(), shown: Vec::new() }));
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

fn member_names(value: &Value, names: &mut BTreeSet<String>) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| member_names(item, names)),
        Value::Object(members) => {
            names.extend(members.keys().cloned());
            members.values().for_each(|member| member_names(member, names));
        }
        _ => {}
    }
}

#[test]
fn every_json_member_is_in_the_manual() {
    let shop = shop_with_examples();
    let mut names = BTreeSet::new();
    for arguments in [
        "power eb1800-band --compare rip-600",
        "power eb1800-band --against depth",
        "check eb1800-band feed=200m/min",
        "check eb1800-band hdn-sash-gang",
        "fit eb1800-band examples/motor.csv --save spruce",
        "fit rip-600 examples/tap.csv",
        "fit guided-285 examples/trials.csv",
        "modes rip-600",
        "stability hdn-sash-gang",
        "sweep guided-285-single-mode",
        "sweep hdn-sash-gang --against span",
        "choose cold-saw",
        "why eb1800-band washboard --ripples 12mm",
        "compare hdn-sash-gang --with span=600mm",
        "fit portable-band-mill examples/boards.csv",
        "report hdn-sash-gang --output sheet.txt",
    ] {
        member_names(&serde_json::from_str(&shop.run(&format!("{arguments} --json")).out).unwrap(), &mut names);
    }
    let page = fs::read_to_string(root().join("docs/json.md")).unwrap();
    names.retain(|name| !page.contains(&format!("`{name}`")));
    assert!(names.is_empty(), "{names:?}");
}

#[test]
fn the_manual_stays_short() {
    let pages = files_in("docs").into_iter().chain([root().join("README.md")]);
    let words: usize = pages.map(|page| fs::read_to_string(page).unwrap().split_whitespace().count()).sum();
    assert!(words <= 17_000, "{words} words");
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    for page in files_in("docs").into_iter().chain([root().join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = fs::read_to_string(page.with_file_name(file)).unwrap_or_default().to_lowercase();
            let is_there =
                |line: &str| line.trim_start_matches('#').trim().replace(' ', "-").replace(['\'', '`'], "") == anchor;
            assert!(!target.is_empty() && target.lines().any(is_there), "{}: {link}", page.display());
        }
    }
}
