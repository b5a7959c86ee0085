"""The symbol that a formula's argument has until a step lends it its own."""

GREEK = {
    "eps": r"\varepsilon",
    "lam": r"\lambda",
    **{
        name: "\\" + name
        for name in (
            *("alpha", "beta", "gamma", "delta", "eta", "theta", "kappa", "nu", "rho"),
            *("sigma", "phi", "chi", "psi", "omega"),
        )
    },
}
SPECIAL = {
    "fc": "f'_{c}",
    "EI": r"\mathrm{EI}",
    "sin_theta": r"\sin\theta",
    "cos_theta": r"\cos\theta",
}


def default_symbol(name: str) -> str:
    """The LaTeX symbol for an argument's name.

    `eps_cu` is ε with the subscript cu, and `Ast` is A with the subscript st.
    """
    if name in SPECIAL:
        return SPECIAL[name]
    head, *subscripts = (part for part in name.split("_") if part) if name.strip("_") else ("x",)
    if head not in GREEK and len(head) > 3:
        head = rf"\mathrm{{{head}}}"
    elif head not in GREEK and len(head) > 1:
        head, subscripts = head[0], [head[1:], *subscripts]
    base = GREEK.get(head, head)
    return f"{base}_{{{','.join(subscripts)}}}" if subscripts else base
