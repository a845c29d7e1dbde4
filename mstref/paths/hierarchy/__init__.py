"""The hierarchy algorithms of Pettie's chapters 3 to 6. They use only `<` and `+` on lengths.

Read nodes.py, stratified.py and visit.py first. Then pettie.py, nonuniform.py and
pettie_ramachandran.py each give that search its own way of keeping buckets.
"""
