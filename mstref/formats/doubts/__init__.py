"""Is a reading plausible? Every sign that it is not is looked for here.

A sign gives a warning, which names the likelier reading and the option that chooses it. That
option, or the one that confirms the present reading, silences it. An ordinary file shows no sign.
"""
