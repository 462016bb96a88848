//! The tables of `docs/performance.md`. `benches/run` prints all; an argument here picks those whose name has it.

mod floor;
mod linkages;
mod ours;
mod peers;
mod scale;
mod scenes;
mod stairs;
mod steps;
mod texts;
mod timing;

fn main() {
    if let Ok(errand) = std::env::var(scale::ERRAND) {
        return scale::run_errand(&errand);
    }
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let (table, row) = wanted.split_once('/').unwrap_or((&wanted, ""));
    let tables: [(_, fn(&str)); _] =
        [("steps", steps::print), ("scale", scale::print), ("scenes", scenes::print), ("stairs", stairs::print)];
    for (_, print) in tables.into_iter().filter(|(name, _)| name.contains(table)) {
        print(row);
        println!();
    }
}
