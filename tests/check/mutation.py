"""Walks over every value of a certificate."""

SUBJECTS = """variables sources inverses spectra longer stability period factors roots ghosts periodic types
              surfaces transformations courses boundaries claims""".split()


def mutate(node, choices, path="", rad=None):
    """Yields a path while the value there is changed in place."""
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        old, inner = node[key], node["rad"] if key == "mid" else rad
        for new in choices(key, old, inner):
            if new != old:
                node[key] = new
                yield f"{path}/{key} = {new}"
        node[key] = old
        if isinstance(old, (dict, list)):
            yield from mutate(old, choices, f"{path}/{key}", inner)
