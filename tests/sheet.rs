//! The set-up sheet, as text and in a real browser.

mod shop;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use shop::{Run, Shop};

const MARKUP: &str = "<script>document.title='run'</script><img src=x> & </svg></td>";

fn sheet(shop: &Shop, subject: &str, file: &str) -> String {
    shop.answer(&format!("report {subject} --output {file}"));
    fs::read_to_string(shop.path().join(file)).unwrap()
}

#[test]
fn the_text_sheet_is_whole_in_80_columns_of_ascii() {
    let shop = Shop::new();
    for profile in ["hdn-sash-gang", "portable-band-mill", "guided-285"] {
        let text = sheet(&shop, &format!("{profile} 'notes=S\u{e4}ge \u{92f8}'"), &format!("{profile}.txt"));
        assert!(text.is_ascii() && text.lines().all(|line| line.len() <= 80), "{text}");
        for heading in ["Check", "Inputs", "Power", "Stability", "Speeds to avoid", "Assumptions"] {
            assert!(text.lines().any(|line| line == heading), "{profile} lacks {heading}:\n{text}");
        }
        assert!(text.contains("Sage \\u92f8") && text.contains("-----+-----"), "{text}");
    }
}

#[test]
fn a_sheet_marks_its_what_ifs_and_takes_the_units_asked_for() {
    let text = sheet(&Shop::new(), "hdn-sash-gang depth=127mm --units inch", "sheet.TXT");
    let mut inputs = text.lines().skip_while(|line| *line != "Inputs");
    let depth = inputs.find(|line| line.trim_start().starts_with("Depth")).unwrap();
    assert!(depth.contains("5 in") && depth.contains("what-if"), "{depth}");
}

#[test]
fn a_file_is_replaced_only_when_asked() {
    let shop = Shop::new();
    let path = shop.path().join("sheet.txt");
    fs::write(&path, "mine").unwrap();
    let run = shop.run("report hdn-sash-gang --output sheet.txt");
    assert!(run.code == Some(2) && run.out.is_empty() && run.err.contains("--force"), "{run:?}");
    assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
    assert!(sheet(&shop, "hdn-sash-gang --force", "sheet.txt").contains("hdn-sash-gang"));
}

#[test]
fn a_path_that_cannot_be_written_is_named() {
    let shop = Shop::new();
    fs::create_dir(shop.path().join("folder.html")).unwrap();
    for (path, cause) in [("missing/sheet.html", "missing"), ("folder.html", "folder"), ("sheet.pdf", ".html or .txt")]
    {
        let run = shop.run(&format!("report hdn-sash-gang --force --output {path}"));
        assert!(
            run.code == Some(2) && run.out.is_empty() && run.err.contains(path) && run.err.contains(cause),
            "{run:?}"
        );
    }
}

#[test]
fn the_page_has_no_scripts_and_nothing_to_fetch() {
    let page = sheet(&Shop::new(), &format!("eb1800-band \"notes={MARKUP}\""), "sheet.html");
    assert_eq!(page.matches("<svg").count(), 4);
    let tags = page.split('<').skip(1).map(|rest| rest.split('>').next().unwrap());
    for tag in tags {
        assert!(!["script", "img", "link", "iframe"].iter().any(|name| tag.starts_with(name)), "{tag}");
        assert!(!tag.contains("href") && !tag.contains(" src="), "{tag}");
    }
    assert!(!page.contains("url(") && !page.contains("@import"));
}

fn find_chromium() -> Option<PathBuf> {
    let folders: Vec<_> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    let names = ["chromium", "chromium-browser", "google-chrome"];
    names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name))).find(|path| path.is_file())
}

fn browse(chromium: &Path, shop: &Shop, page: &str, action: &str) -> String {
    let mut command = Command::new(chromium);
    command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--no-pdf-header-footer"]);
    command.args(["--disable-background-networking", "--disable-component-update", "--disable-sync"]);
    #[cfg(unix)]
    if rustix::process::geteuid().is_root() {
        command.arg("--no-sandbox");
    }
    command.arg(format!("--user-data-dir={}", shop.path().join("browser").display())).arg(action);
    let run = Run::of(command.arg(format!("file://{}", shop.path().join(page).display())).current_dir(shop.path()));
    assert_eq!(run.code, Some(0), "{}", run.err);
    run.out
}

/// Added to a copy of the page: it lists the chart labels that stick out, and whatever is too wide.
const PROBE: &str = "<script>
const faults = [];
const outside = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1
    || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
for (const chart of document.querySelectorAll('svg'))
    for (const text of chart.querySelectorAll('text'))
        if (outside(text.getBoundingClientRect(), chart.getBoundingClientRect())) faults.push(text.textContent);
if (document.body.scrollWidth > document.body.clientWidth) faults.push('too wide');
document.title = document.querySelectorAll('figure > svg').length + ' charts, faults: ' + faults.join();
</script>";

#[test]
fn the_page_shows_and_prints_in_chromium() {
    let Some(chromium) = find_chromium() else {
        // Written past the test harness, which would hide it.
        writeln!(std::io::stderr(), "SKIPPED the_page_shows_and_prints_in_chromium: there is no chromium on PATH")
            .unwrap();
        return;
    };
    let shop = Shop::new();
    let page = sheet(&shop, &format!("guided-285 \"notes={MARKUP}\""), "sheet.html");
    let shown = browse(&chromium, &shop, "sheet.html", "--dump-dom");
    assert!(shown.contains("&lt;script&gt;document.title='run'") && !shown.contains("<img"));

    // The page forbids scripts, so the probe works only in a copy without that rule.
    let open: String =
        page.lines().filter(|line| !line.contains("Content-Security-Policy")).collect::<Vec<_>>().join("\n");
    fs::write(shop.path().join("probe.html"), open + PROBE).unwrap();
    let probed = browse(&chromium, &shop, "probe.html", "--dump-dom");
    assert!(probed.contains("<title>5 charts, faults: </title>"), "{}", probed.split("<style>").next().unwrap());

    sheet(
        &shop,
        "portable-band-mill --card --down depth=6..20in:8 --across material=ash,white-oak,teak,jarrah",
        "card.html",
    );
    browse(&chromium, &shop, "card.html", "--print-to-pdf=card.pdf");
    let card = fs::read(shop.path().join("card.pdf")).unwrap();
    assert_eq!(String::from_utf8_lossy(&card).matches("/MediaBox").count(), 1);

    for (paper, width) in [("A4", "/MediaBox [0 0 59"), ("Letter", "/MediaBox [0 0 612")] {
        fs::write(shop.path().join("paper.html"), page.replace("@page {", &format!("@page {{ size: {paper};")))
            .unwrap();
        browse(&chromium, &shop, "paper.html", &format!("--print-to-pdf={paper}.pdf"));
        let pdf = fs::read(shop.path().join(format!("{paper}.pdf"))).unwrap();
        let pages = String::from_utf8_lossy(&pdf).matches(width).count();
        assert!((2..=4).contains(&pages), "{pages} pages of {paper}");
    }
}
