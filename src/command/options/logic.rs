//! The options that choose a logic, its frame conditions and its premises.

use paragodel_logic::conditions::Properties;

use crate::command::declaration::Kind::{Choice, Switch, Text};
use crate::command::declaration::{Declaration, choice};
use crate::command::kinds::Command::{
    self, Bounds, Correspond, Draw, Eval, Frame, Inspect, Parse, Prove, ReadModel, Sat, Table,
    Tableau,
};
use crate::command::premises::{Premise, Role};
use crate::command::request::Request;
use crate::{Crisp, System};

const IN_A_LOGIC: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Parse, ReadModel, Inspect,
];
/// A picture is in its logic's notation.
const WITH_A_NOTATION: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Draw, Parse, ReadModel, Inspect,
];
/// The named logics that the help lists. Any other of the modal cube is taken too.
const NAMES: [&str; 11] = [
    "kg2pm", "kg2", "kbig", "k", "d", "t", "b", "k4", "kd45", "s4", "s5",
];
const LOGIC: Option<&str> = Some("Logic");

pub(super) static OPTIONS: &[Declaration] = &[
    Declaration {
        value_name: "NAME",
        open: true,
        heading: LOGIC,
        ..Declaration::new(
            "logic",
            WITH_A_NOTATION,
            "KG²±, KG² (crisp, one relation), KbiG (truth and R⁺ only), classical K, or a classical system of the modal cube [default: kg2pm]",
            Choice(|_| NAMES.to_vec(), set_logic),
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
    Declaration {
        value_name: "LIST",
        repeats: true,
        heading: LOGIC,
        ..Declaration::new(
            "frames",
            &[
                Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Draw, Parse, Inspect,
            ],
            "Only frames that are reflexive, serial, symmetric, transitive or euclidean, as in `reflexive+,transitive`, `s4` or `ann:kd45`. May be repeated",
            Text(|request, list| request.options.frames.push(list)),
        )
    },
    Declaration {
        value_name: "FORMULA",
        repeats: true,
        heading: LOGIC,
        ..Declaration::new(
            "global",
            &[
                Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Parse, Inspect,
            ],
            "A premise that holds at every world, or `@FILE` for each formula of a file. May be repeated",
            Text(|request, word| request.premises.push(Premise::new(Role::Global, word))),
        )
    },
    Declaration {
        value_name: "FORMULA",
        repeats: true,
        heading: LOGIC,
        ..Declaration::new(
            "assume",
            &[Prove, Sat, Bounds, Table, Tableau, Frame, Parse],
            "A premise that holds at the world in question, or `@FILE`. May be repeated",
            Text(|request, word| request.premises.push(Premise::new(Role::Assume, word))),
        )
    },
];

/// Chooses a named logic. A system such as `s4` is classical K on the frames of that name.
fn set_logic(request: &mut Request, word: &str) -> Result<(), String> {
    if let Ok(system) = word.parse() {
        request.options.logic.system = system;
        request.modal_system = None;
    } else if Properties::of_system(word).is_some() {
        request.options.logic.system = System::K;
        request.modal_system = Some(word.to_owned());
    } else {
        return Err(format!(
            "`{word}` is not one of {}, nor another system of the modal cube",
            NAMES.join(", ")
        ));
    }
    Ok(())
}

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
