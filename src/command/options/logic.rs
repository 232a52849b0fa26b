//! The options that choose a logic.

use crate::Crisp;
use crate::command::declaration::Kind::{Choice, Switch};
use crate::command::declaration::{Declaration, choice};
use crate::command::kinds::Command::{
    self, Correspond, Eval, Frame, Inspect, Parse, Prove, ReadModel, Sat, Tableau,
};
use crate::command::request::Request;

const IN_A_LOGIC: &[Command] = &[
    Prove, Sat, Tableau, Eval, Frame, Correspond, Parse, ReadModel, Inspect,
];
const LOGIC: Option<&str> = Some("Logic");

pub(super) static OPTIONS: &[Declaration] = &[
    Declaration {
        value_name: "NAME",
        heading: LOGIC,
        ..Declaration::new(
            "logic",
            IN_A_LOGIC,
            "KG²±, KG² (crisp, one relation), KbiG (truth and R⁺ only), or classical K [default: kg2pm]",
            Choice(
                |_| vec!["kg2pm", "kg2", "kbig", "k"],
                |request, word| {
                    request.options.logic.system = choice(word)?;
                    Ok(())
                },
            ),
        )
    },
    Declaration {
        value_name: "RELATION",
        repeats: true,
        bare: Some("both"),
        heading: LOGIC,
        ..Declaration::new(
            "crisp",
            IN_A_LOGIC,
            "Both relations, or the one named, take only 0 and 1",
            Choice(|_| vec!["plus", "minus", "both"], add_crisp),
        )
    },
    Declaration {
        heading: LOGIC,
        ..Declaration::new(
            "mono",
            IN_A_LOGIC,
            "R⁺ = R⁻",
            Switch(|request| request.options.logic.mono = true),
        )
    },
    Declaration {
        value_name: "WHICH",
        heading: LOGIC,
        ..Declaration::new(
            "support",
            IN_A_LOGIC,
            "Ask only for truth 1, only for falsity 0, or for both [default: both]",
            Choice(
                |_| vec!["truth", "falsity", "both"],
                |request, word| {
                    request.options.logic.support = choice(word)?;
                    Ok(())
                },
            ),
        )
    },
    Declaration {
        value_name: "KIND",
        heading: LOGIC,
        ..Declaration::new(
            "branching",
            IN_A_LOGIC,
            "How many successors a world may have [default: finite]",
            Choice(
                |_| vec!["finite", "any"],
                |request, word| {
                    request.options.logic.branching = choice(word)?;
                    Ok(())
                },
            ),
        )
    },
];

/// Makes a further relation crisp.
fn add_crisp(request: &mut Request, word: &str) -> Result<(), String> {
    let crisp = &mut request.options.logic.crisp;
    *crisp = match (*crisp, choice(word)?) {
        (Crisp::Neither, only) | (only, Crisp::Neither) => only,
        (old, new) if old == new => old,
        _ => Crisp::Both,
    };
    Ok(())
}
