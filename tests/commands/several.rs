//! `check` on several saws.

use serde_json::Value;

use crate::shop::Shop;

/// `able` passes, and `weak` stalls its motor.
fn shop() -> Shop {
    let shop = Shop::new();
    shop.answer("profile copy portable-band-mill able");
    shop.answer("profile copy portable-band-mill weak");
    shop.answer("profile set weak motor_power=1hp");
    shop
}

fn json(shop: &Shop, arguments: &str) -> Value {
    serde_json::from_str(&shop.run(&format!("check {arguments} --json")).out).unwrap()
}

#[test]
fn each_saw_has_a_line_and_the_worst_comes_first() {
    let shop = shop();
    for arguments in ["able weak", "--all"] {
        let run = shop.run(&format!("check {arguments}"));
        let lines = run.out.lines().map(|line| Vec::from_iter(line.split_whitespace().take(3)).join(" "));
        let lines = Vec::from_iter(lines.filter(|line| line.starts_with("able") || line.starts_with("weak")));
        assert_eq!((run.code, lines), (Some(1), vec!["weak FAIL motor".to_owned(), "able ok".to_owned()]));
    }
    assert!(shop.answer("check --all motor_power=19hp").starts_with("OK: every limit holds on 2 saws."));
}

#[test]
fn json_has_each_saw_as_it_is_alone_and_what_ifs_go_to_all() {
    let shop = shop();
    let both = json(&shop, "able weak depth=10in");
    assert_eq!(both["ok"], false);
    for (place, name) in ["able", "weak"].into_iter().enumerate() {
        let mut alone = json(&shop, &format!("{name} depth=10in"));
        (alone["name"], alone["error"]) = (name.into(), Value::Null);
        assert_eq!(both["saws"][place], alone);
    }
}

#[test]
fn a_saw_that_cannot_be_checked_is_no_pass_and_hides_no_other() {
    let shop = shop();
    shop.write("data/profiles/weak.ron", "(version: 1, kind");
    let run = shop.run("check --all");
    assert!(run.code == Some(1) && run.out.contains("weak.ron") && run.out.contains("able"), "{run:?}");
    let all = json(&shop, "--all");
    assert!(all["saws"][0]["ok"] == true && all["saws"][1]["ok"] == false && all["saws"][1]["error"].is_string());
}

#[test]
fn bad_input_is_refused() {
    let shop = shop();
    shop.refuses("check able waek", &["no profile named \"waek\"; did you mean weak?"]);
    shop.refuses("check able depth 10in", &["write a value as KEY=VALUE"]);
    shop.refuses("check rip-600 able teeth=40", &["able: teeth = 40: a band saw has no such key"]);
    shop.refuses("check --all dept=10in", &["did you mean depth?"]);
    shop.refuses("check --all depth=-1in", &["depth = -1in"]);
    shop.refuses("check --all able", &["--all takes no profiles"]);
    Shop::new().refuses("check --all", &["you have no profiles of your own"]);
}
