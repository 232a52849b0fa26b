//! Compares a reply with the record of what the released program gave.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::Value;

/// What a reply in JSON lines held.
#[derive(Deserialize)]
pub struct Record {
    /// The verdict of each line that had one.
    #[serde(default)]
    verdicts: Vec<String>,
    /// Each field with its type, as in `.model.edges[].from:string`.
    #[serde(default)]
    fields: Vec<String>,
    /// A piece of a reply that was not JSON.
    #[serde(default)]
    says: String,
}

impl Record {
    /// Fails unless the reply still holds all that is on record.
    pub fn assert_kept_by(&self, reply: &str, request: &str) {
        assert!(reply.contains(&self.says), "{request}: {reply}");
        if self.fields.is_empty() {
            return;
        }
        let lines: Vec<Value> = reply
            .lines()
            .map(|line| serde_json::from_str(line).expect(request))
            .collect();
        let verdicts: Vec<&str> = lines
            .iter()
            .filter_map(|line| line["verdict"].as_str())
            .collect();
        assert_eq!(verdicts, self.verdicts, "{request}");
        let mut present = BTreeSet::new();
        for line in &lines {
            collect_fields(line, "", &mut present);
        }
        for field in &self.fields {
            assert!(present.contains(field), "{request}: no {field} in {reply}");
        }
    }
}

fn collect_fields(value: &Value, path: &str, fields: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(items) => {
            for item in items {
                collect_fields(item, &format!("{path}[]"), fields);
            }
            "array"
        }
        Value::Object(members) => {
            for (name, member) in members {
                collect_fields(member, &format!("{path}.{name}"), fields);
            }
            "object"
        }
    };
    fields.insert(format!("{path}:{kind}"));
}
