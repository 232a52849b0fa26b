//! What the heading of a column says that it holds. Case does not matter.

/// The names of a column, from the surest to the least sure. The first is its own.
pub(super) fn names(column: &str) -> [&'static [&'static str]; 3] {
    match column {
        "from" => [
            &["from"],
            &["source", "rater"],
            &["src", "origin", "from_id", "source_id"],
        ],
        "to" => [
            &["to"],
            &["target", "rated", "ratee"],
            &["dst", "dest", "destination", "to_id", "target_id"],
        ],
        "plus" => [&["plus"], &["r+", "r⁺"], &[]],
        "minus" => [&["minus"], &["r-", "r⁻"], &[]],
        "rating" => [&["rating"], &[], &[]],
        "weight" => [&["weight"], &["weights"], &[]],
        "world" => [
            &["world"],
            &["id", "vertex id", "node", "vertex", "state"],
            &["name"],
        ],
        "variable" => [
            &["variable"],
            &["variables", "atom", "atoms", "proposition", "propositions"],
            &[],
        ],
        "truth" => [&["truth"], &[], &["value"]],
        "falsity" => [&["falsity"], &[], &[]],
        _ => [&[], &[], &[]],
    }
}

fn is_among(heading: &str, names: &[&str]) -> bool {
    names.iter().any(|name| heading.eq_ignore_ascii_case(name))
}

/// Whether this is one of the names of `column`.
pub(super) fn heads(heading: &str, column: &str) -> bool {
    names(column).iter().any(|names| is_among(heading, names))
}

/// Whether it is a usual word for the one number of an edge.
pub(super) fn suggests_weight(heading: &str) -> bool {
    let words = [
        "rating", "weight", "weights", "r", "score", "trust", "sign", "strength", "value", "degree",
    ];
    is_among(heading, &words)
}

/// Whether it heads the numbers or names of the rows. pandas and R leave that heading empty, and
/// put one of the others there when they read such a table back.
pub(super) fn is_index(heading: &str) -> bool {
    is_among(heading, &["", "index", "edge id", "...1"]) || heading.starts_with("Unnamed: ")
}

/// Whether it heads what is never a degree, though it may be a number.
pub(super) fn is_bookkeeping(heading: &str) -> bool {
    let words = [
        "id",
        "key",
        "label",
        "name",
        "type",
        "kind",
        "agent",
        "year",
        "month",
        "day",
        "date",
        "time",
        "timestamp",
        "timeset",
        "interval",
    ];
    is_index(heading) || is_among(heading, &words) || both_ways_words(heading).is_some()
}

/// If it heads the direction of an edge, the words there that make the edge go both ways.
pub(super) fn both_ways_words(heading: &str) -> Option<&'static [&'static str]> {
    match heading.to_ascii_lowercase().as_str() {
        "type" | "direction" => Some(&["undirected", "mutual"]),
        "directed" => Some(&["false", "no", "0", "undirected"]),
        "undirected" => Some(&["true", "yes", "1", "undirected"]),
        _ => None,
    }
}

/// Whether it heads a category, which in a signed network may be the sign.
pub(super) fn is_category(heading: &str) -> bool {
    is_among(heading, &["label", "type", "kind"])
}
