//! The `sawbench` program.

fn main() {}
