//! Two names of one question that were probably meant to be one.

use paragodel_logic::read::shortened;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_script::{Script, UnicodeScript};
use unicode_security::skeleton;

use super::variables::Variables;
use super::{MOST, Warning, glued};

/// The words that a look-alike letter would turn into variables.
const KEYWORDS: [&str; 5] = ["box", "dia", "true", "false", "not"];

/// Unicode counts these as look-alikes of `a`, `y`, `i` and `o`, but mathematics uses them together.
const DISTINCT: [char; 4] = ['α', 'γ', 'ι', 'σ'];

/// Finds names that look alike, by the skeletons of Unicode's security mechanisms (UTS #39): two
/// texts can be confused if their skeletons are equal.
#[derive(Default)]
pub(super) struct LookAlikes<'a> {
    /// For each character that looks like another one in use, a number that they share.
    classes: FxHashMap<char, u32>,
    /// The first name that was seen with each look.
    first: FxHashMap<Vec<u32>, &'a str>,
}

impl<'a> LookAlikes<'a> {
    /// Groups the characters of these names by their look. Most formulas have no two in a group.
    pub fn among(names: &[Box<str>]) -> Self {
        let mut found = LookAlikes::default();
        if names.iter().all(|name| name.is_ascii()) {
            return found;
        }
        let mut used: FxHashSet<char> = KEYWORDS.iter().flat_map(|word| word.chars()).collect();
        let mut is_ascii_used = [false; 128];
        for c in names.iter().flat_map(|name| name.chars()) {
            match is_ascii_used.get_mut(c as usize) {
                Some(is_used) => *is_used = true,
                None => _ = used.insert(c),
            }
        }
        used.extend(('\0'..='\x7f').filter(|&c| is_ascii_used[c as usize]));
        let mut groups: FxHashMap<String, Vec<char>> = FxHashMap::default();
        for c in used.into_iter().filter(|c| !DISTINCT.contains(c)) {
            let look = skeleton(c.encode_utf8(&mut [0; 4])).collect();
            groups.entry(look).or_default().push(c);
        }
        let is_doubtful = |group: &Vec<char>| group.len() > 1 && !group.iter().all(char::is_ascii);
        for group in groups.into_values().filter(is_doubtful) {
            let class = u32::from(group[0]);
            found.classes.extend(group.into_iter().map(|c| (c, class)));
        }
        found.first = KEYWORDS
            .iter()
            .map(|&word| (found.look(word), word))
            .collect();
        found
    }

    fn look(&self, name: &str) -> Vec<u32> {
        let class = |c| self.classes.get(&c).copied().unwrap_or(u32::from(c));
        name.chars().map(class).collect()
    }

    /// The doubt about a name, if it looks like a keyword or like a name given here before.
    pub fn doubt(&mut self, name: &'a str) -> Option<String> {
        if self.classes.is_empty() || !name.chars().any(|c| self.classes.contains_key(&c)) {
            return None;
        }
        let other = *self.first.entry(self.look(name)).or_insert(name);
        let mut pairs = name.chars().zip(other.chars());
        let (own, theirs) = pairs.find(|(a, b)| a != b && !(a.is_ascii() && b.is_ascii()))?;
        Some(format!(
            "looks like `{}` but is a variable of its own: it has {} in place of {}",
            shortened(other),
            described(own),
            described(theirs),
        ))
    }
}

fn described(c: char) -> String {
    let code = u32::from(c);
    match c.script() {
        Script::Common | Script::Inherited | Script::Unknown => format!("`{c}` (U+{code:04X})"),
        script => format!("the {} `{c}` (U+{code:04X})", script.full_name()),
    }
}

/// The doubt about a name that differs from another only as `p_1` from `p1`, `Rain` from `rain`, or
/// `p̄` from `p`.
pub(super) fn respelt(name: &str, variables: &Variables<'_>) -> Option<String> {
    /// `A` and `a` are often two things, while `Wet` and `wet` seldom are.
    const SHORTEST_WORD: usize = 3;
    let (other, remark) = match *name.as_bytes() {
        [letter, b'_', digit @ b'0'..=b'9', ..] if variables.may_have([letter, digit]) => {
            (name.replacen('_', "", 1), "")
        }
        [b'P' | b'Q'] | [b'P' | b'Q', b'0'..=b'9'] => (name.to_lowercase(), ": case matters"),
        [capital @ b'A'..=b'Z', second, ..]
            if name.len() >= SHORTEST_WORD
                && second.is_ascii_alphabetic()
                && variables.may_have([capital, second].map(|c| c.to_ascii_lowercase())) =>
        {
            (name.to_lowercase(), ": case matters")
        }
        _ => {
            let base = name.strip_suffix(['\u{304}', '\u{305}'])?;
            (base.to_owned(), ": a negation is `!` or `~`")
        }
    };
    let doubt = || format!("and `{}` are two variables{remark}", shortened(&other));
    variables.has(&other).then(doubt)
}

/// The warnings about variables that look like slips beside the others, in several formulas as in one.
pub fn twin_variables(names: &[Box<str>]) -> Vec<Warning> {
    let variables = Variables::new(names);
    let mut look_alikes = LookAlikes::among(names);
    let warnings = names.iter().filter_map(|name| {
        let doubt = (look_alikes.doubt(name))
            .or_else(|| glued::doubt(name, &variables))
            .or_else(|| respelt(name, &variables))?;
        Some(Warning::new(format!("`{}` {doubt}", shortened(name))))
    });
    warnings.take(MOST).collect()
}

/// The warnings about agents that differ only as `Ann` from `ann`, `a_1` from `a1`, or by a look-alike.
pub fn twin_agents(names: &[Box<str>]) -> Vec<Warning> {
    let look_alikes = LookAlikes::among(names);
    let mut first = FxHashMap::default();
    let warnings = names.iter().filter_map(|name| {
        let folded = name.to_lowercase().replacen('_', "", 1);
        let mut looks = [look_alikes.look(name), look_alikes.look(&folded)].into_iter();
        let other = looks.find_map(|look| {
            Some(*first.entry(look).or_insert(name)).filter(|other| *other != name)
        })?;
        let remark = match other.to_lowercase() == name.to_lowercase() {
            true => ": case matters",
            false => "",
        };
        let [name, other] = [name, other].map(|name| shortened(name));
        Some(Warning::new(format!(
            "`{name}` and `{other}` are two agents{remark}"
        )))
    });
    warnings.take(MOST).collect()
}
