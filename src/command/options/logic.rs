//! The options that choose a logic, its frame conditions and its premises.

use crate::command::declaration::{Declaration, choice, option};
use crate::command::kinds::Command::{
    self, Bounds, Correspond, Draw, Eval, Frame, Inspect, Parse, Prove, ReadModel, Sat, Table,
    Tableau,
};
use crate::command::premises::Role;
use crate::command::request::{Request, is_modal_system};
use crate::{Crisp, System};

const IN_A_LOGIC: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Parse, ReadModel, Inspect,
];
/// A picture is in its logic's notation.
const WITH_A_NOTATION: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Draw, Parse, ReadModel, Inspect,
];
const ON_FRAMES: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Correspond, Draw, Parse, Inspect,
];
const UNDER_GLOBAL_PREMISES: &[Command] = &[
    Prove, Sat, Bounds, Table, Tableau, Eval, Frame, Parse, Inspect,
];
const UNDER_LOCAL_PREMISES: &[Command] = &[Prove, Sat, Bounds, Table, Tableau, Frame, Parse];
/// The named logics that the help lists. Any other of the modal cube is taken too.
const NAMES: [&str; 11] = [
    "kg2pm", "kg2", "kbig", "k", "d", "t", "b", "k4", "kd45", "s4", "s5",
];

pub(super) static OPTIONS: &[Declaration] = &[
    option("logic", WITH_A_NOTATION)
        .help(
            "KG²±, KG² (crisp, one relation), KbiG (truth and R⁺ only), classical K, or a \
             classical system of the modal cube [default: kg2pm]",
        )
        .open()
        .choice("NAME", |_| NAMES.to_vec(), set_logic),
    option("crisp", IN_A_LOGIC)
        .help("Both relations, or the one named, take only 0 and 1")
        .repeats()
        .bare("both")
        .choice("RELATION", |_| vec!["plus", "minus", "both"], add_crisp),
    option("mono", IN_A_LOGIC)
        .help("R⁺ = R⁻")
        .switch(|request| request.options.logic.mono = true),
    option("support", IN_A_LOGIC)
        .help("Ask only for truth 1, only for falsity 0, or for both [default: both]")
        .choice(
            "WHICH",
            |_| vec!["truth", "falsity", "both"],
            |request, word| {
                request.options.logic.support = choice(word)?;
                Ok(())
            },
        ),
    option("branching", IN_A_LOGIC)
        .help("How many successors a world may have [default: finite]")
        .choice(
            "KIND",
            |_| vec!["finite", "any"],
            |request, word| {
                request.options.logic.branching = choice(word)?;
                Ok(())
            },
        ),
    option("frames", ON_FRAMES)
        .help(
            "Only frames that are reflexive, serial, symmetric, transitive or euclidean, as in \
             `reflexive+,transitive`, `s4` or `ann:kd45`. May be repeated",
        )
        .repeats()
        .text("LIST", |request, list| request.options.frames.push(list)),
    option("global", UNDER_GLOBAL_PREMISES)
        .help(
            "A premise that holds at every world, or `@FILE` for each formula of a file. May be \
             repeated",
        )
        .repeats()
        .text("FORMULA", |request, word| {
            request.add_premise(Role::Global, word)
        }),
    option("assume", UNDER_LOCAL_PREMISES)
        .help("A premise that holds at the world in question, or `@FILE`. May be repeated")
        .repeats()
        .text("FORMULA", |request, word| {
            request.add_premise(Role::Assume, word)
        }),
];

/// Chooses a named logic. A system such as `s4` is classical K on the frames of that name, which
/// [`Request::settle_logic`] adds.
fn set_logic(request: &mut Request, word: &str) -> Result<(), String> {
    request.options.logic.system = if let Ok(system) = word.parse() {
        system
    } else if is_modal_system(word) {
        System::K
    } else {
        return Err(format!(
            "`{word}` is not one of {}, nor another system of the modal cube",
            NAMES.join(", ")
        ));
    };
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
