"""The shapes of the plain data that the compiled module gives and takes."""

# An edge: from, to, R⁺, R⁻, its agent, and the points of its scale.
EdgeRow = tuple[str, str, str, str, str, list[tuple[str, str]]]
# What a formula keeps of its problem: frame conditions, global and local premises, the file's name
# for the unnamed agent, and the one question that the problem asks.
Kept = tuple[list[str], list[str], list[str], str | None, str | None, str | None]
