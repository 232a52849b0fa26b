//! Takes JSON apart. Each value is kept as its source text until it is needed, so a number is read
//! exactly and a mistake can be pointed at.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use paragodel_logic::Degree;
use paragodel_logic::read::{Fault, Parsed, shortened};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::read::decoded;

/// The fields whose `null` does not stand for their absence. An absent weight is 0, whereas a
/// program writes `null` for a number that it does not know.
const WEIGHTS: [&str; 2] = ["plus", "minus"];

/// The members of an object in order, repeats included.
pub(super) struct Members<'a>(pub Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// A text of JSON. Every value that its methods are given must be a slice of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Source<'a> {
    /// The whole text.
    pub text: &'a str,
}

type Fields<'a, const N: usize> = ([Option<&'a RawValue>; N], Vec<&'a RawValue>);

impl<'a> Source<'a> {
    /// Where a value stands in the text.
    pub fn span(&self, value: &RawValue) -> Range<usize> {
        let start = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        start..start + value.get().len()
    }

    /// A fault that points at a value.
    pub fn fault(&self, value: &RawValue, cause: impl Into<String>) -> Fault {
        Fault::new(self.span(value), cause)
    }

    /// A value as the type `T`, which `shape` describes to the user.
    pub(super) fn shaped<T: Deserialize<'a>>(&self, value: &'a RawValue, shape: &str) -> Parsed<T> {
        serde_json::from_str(value.get()).map_err(|_| {
            let found = shortened(value.get());
            self.fault(value, format!("expected {shape}, found `{found}`"))
        })
    }

    /// The items of a list, of which an absent one has none.
    pub(super) fn list(&self, value: Option<&'a RawValue>) -> Parsed<Vec<&'a RawValue>> {
        value.map_or(Ok(Vec::new()), |value| self.shaped(value, "a list"))
    }

    /// The text of a string or of a number.
    pub(super) fn scalar(&self, value: &'a RawValue) -> Parsed<Cow<'a, str>> {
        let source = value.get();
        decoded(source, self.span(value).start)?;
        match source.as_bytes()[0] {
            b'-' | b'0'..=b'9' => Ok(source.into()),
            b'"' if !source.contains('\\') => Ok(source[1..source.len() - 1].into()),
            _ => self
                .shaped::<String>(value, "a string or a number")
                .map(Cow::Owned),
        }
    }

    /// The values of an object's known fields, and the keys of the others. A field that is `null`
    /// counts as absent, unless it is a weight.
    pub fn fields<const N: usize>(
        &self,
        object: &'a RawValue,
        names: [&str; N],
    ) -> Parsed<Fields<'a, N>> {
        let mut known = [None; N];
        let mut others = Vec::new();
        for (key, value) in self.shaped::<Members>(object, "an object")?.0 {
            let name = self.scalar(key)?;
            match names
                .iter()
                .position(|known| known.eq_ignore_ascii_case(&name))
            {
                Some(at) if known[at].is_some() => {
                    return Err(self
                        .fault(key, format!("the field `{name}` is given twice"))
                        .mend("keep one"));
                }
                Some(at) => known[at] = Some(value),
                None => others.push(key),
            }
        }
        for (field, name) in known.iter_mut().zip(names) {
            field.take_if(|value| value.get() == "null" && !WEIGHTS.contains(&name));
        }
        Ok((known, others))
    }

    /// The value of a field that `object` must have.
    pub(super) fn required(
        &self,
        object: &RawValue,
        field: Option<&'a RawValue>,
        name: &str,
    ) -> Parsed<&'a RawValue> {
        field.ok_or_else(|| self.fault(object, format!("the field `{name}` is missing")))
    }

    /// The two degrees of a list that `shape` describes to the user.
    pub(super) fn pair(&self, value: &'a RawValue, shape: &str) -> Parsed<[Degree; 2]> {
        let [first, second] = self.shaped(value, shape)?;
        Ok([self.degree(first)?, self.degree(second)?])
    }

    /// The degree that a string or a number spells.
    pub(super) fn degree(&self, value: &'a RawValue) -> Parsed<Degree> {
        if value.get() == "null" {
            let fault = self.fault(value, "a degree that is `null` could mean 0 or unknown");
            return Err(fault.mend("write 0, or the degree that is meant"));
        }
        let degree = self.scalar(value)?.parse::<Degree>();
        degree.map_err(|error| self.fault(value, error.to_string()))
    }
}
