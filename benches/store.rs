//! How long the real binary takes to list 1,000 saved profiles, beside the shipped ones alone.

use std::fs;
use std::hint::black_box;
use std::process::Command;

use criterion::Criterion;

fn list(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("profile list");
    for saved in [0, 1000] {
        let data = tempfile::tempdir().unwrap();
        let profiles = data.path().join("profiles");
        fs::create_dir(&profiles).unwrap();
        for number in 0..saved {
            fs::write(profiles.join(format!("saw {number}.ron")), include_str!("../profiles/guided-285.ron")).unwrap();
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_sawbench"));
        command.args(["profile", "list", "--dir"]).arg(data.path());
        assert_eq!(String::from_utf8_lossy(&command.output().unwrap().stdout).matches("saved  ").count(), saved);
        group.sample_size(20).bench_function(format!("{saved} saved"), |bencher| {
            bencher.iter(|| black_box(command.output().unwrap()));
        });
    }
}

fn main() {
    list(&mut Criterion::default().configure_from_args());
}
