"""One small graph in every text format, and helpers that read a file from its content."""

from decimal import Decimal

from mstref.formats import read, read_claim
from mstref.formats.options import ReadOptions

# A triangle with a tail. Below, its vertices are counted from 0 in the order of the file's names.
EDGES = {(0, 1, 5), (1, 2, Decimal("2.5")), (0, 2, 7), (2, 3, 1200)}

SAMPLES = {
    "dimacs": "c roads\np sp 4 4\na 1 2 5\na 2 3 2.5\nc more\na 1 3 7\na 3 4 1200\n",
    "dimacs-edge": "p edge 4 4\nn 1 9\ne 1 2 5\ne 2 3 2.5\ne 1 3 7\ne 3 4 1200\n",
    "dimacs-bare": "a 0 1 5\na 1 2 2.5\na 0 2 7\na 2 3 1200\n",
    "edges": "# roads\na b 5\nb c 2.5 # short\n\na c 7\nc d 1200",
    "edges-sized": "4 4\n0 1 5\n1 2 2.5\n0 2 7\n2 3 1200\n",
    "edges-two-sizes": "4\n4\n1 2 5\n2 3 2.5\n1 3 7\n3 4 1200\n",
    "konect": "% sym weighted\n% 4 4 4\n1 2 5 99\n2 3 2.5 98\n1 3 7 97\n3 4 1200 96\n",
    "networkx": "a b {'weight': 5}\nb c {'weight': np.float64(2.5), 'via': 'x, y: }'}\n"
    "a c {'lanes': 2, 'weight': 7}\nc d {'weight': 1200}\n",
    "csv": "source,target,weight\na,b,5\nb,c,2.5\na,c,7\nc,d,1200\n",
    "matrix": "0 5 7 -\n5 0 2.5 -\n7 2.5 0 1200\n- - 1200 0\n",
    "matrix-labelled": ",a,b,c,d\na,0,5,7,\nb,5,0,2.5,\nc,7,2.5,0,1200\nd,,,1200,0\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 4\n"
    "2 1 5\n3 2 2.5\n3 1 7\n4 3 1.2e3\n",
    "stp": "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 4\nEdges 4\n"
    "E 1 2 5\nE 2 3 2.5\nE 1 3 7\nE 3 4 1200\nEND\nSECTION Terminals\nTerminals 2\nT 1\nT 4\nEND\n"
    "SECTION Coordinates\nDD 1 0 0\nDD 2 1 0\nDD 3 0 1\nDD 4 2 3\nEND\nEOF\n",
    "metis": "% c\n4 4 1\n2 5 3 7\n1 5 3 2.5\n1 7 2 2.5 4 1200\n3 1200\n",
    "pajek": '*Vertices 4\n1 "a a"\n2 "b"\n3 c\n4 "d"\n*Arcs\n1 2 5 c Red\n*Edges\n2 3 2.5\n'
    "1 3 7\n3 4 1200\n",
    "pbbs": "WeightedEdgeArray\n0 1 5\n1 2 2.5\n0 2 7\n2 3 1200\n",
    "pbbs-adjacency": "WeightedAdjacencyGraph\n4\n4\n0\n2\n3\n4\n1\n2\n2\n3\n5\n7\n2.5\n1200\n",
    "graphml": '<?xml version="1.0"?>\n<graphml><key id="d" for="edge" attr.name="km">'
    '<default>5</default></key>\n<graph><edge source="a" target="b"/>\n'
    '<node id="a"/><node id="b"/><node id="c"/><node id="d"/>\n'
    '<edge source="b" target="c"><data key="d"> 2.5 </data></edge>\n'
    '<edge source="a" target="c"><data key="d">7</data></edge>\n'
    '<edge source="c" target="d"><data key="d">1200</data></edge></graph></graphml>\n',
    "gml": 'Creator "me"\ngraph [\nnode [ id 0 label "a\nb" ] node [ id 1 label "b" ]\n'
    'node [ id 2 label "c" ] node [ id 3 label "d]" ]\nedge [ source 0 target 1 value 5 ]\n'
    "edge [ source 1 target 2 value 2.5 graphics [ width 3 ] ]\n"
    "edge [ source 0 target 2 value 7 ] edge [ source 2 target 3 value 1200 ]\n]\n",
    "json": '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "links": [\n'
    '{"source": "a", "target": "b", "weight": 5}, {"source": "b", "target": "c", "weight": 2.5},\n'
    '{"source": "a", "target": "c", "weight": 7}, {"source": "c", "target": "d", "weight": 12e2}]}',
    "phylip": "4\na\nb 5\nc 7 2.5\nd - -\n 1200\n",
    "phylip-upper": "  4\nSample 1  5 7 -\nSample 2  2.5 -\nSample 3  1200\nSample 4\n",
    "dist": "    a   b    c\nb   5\nc   7 2.5\nd  NA  NA 1200\n",
    "brackets": "d = [[0, 5, 7, null],\n [5, 0, 2.5, null],\n [7, 2.5, 0, 1200],\n"
    " [null, null, 1200, 0]]\n",
    "markdown": "| from | to | km |\n|:--|:--|--:|\n| a | b | 5 |\n| b | c | 2.5 |\n"
    "| a | c | 7 |\n| c | d | 1200 |\n",
    "psql": " u | v | cost\n---+---+-----\n 1 | 2 | 5\n 2 | 3 | 2.5\n 1 | 3 | 7\n 3 | 4 | 1200\n"
    "(4 rows)\n",
    "cytoscape": "SUID,interaction,name,km\n9,pp,a (pp) b,5\n8,pd,b (pd) c,2.5\n"
    "7,pp,a (pp) c,7\n6,pp,c (pp) d,1200\n",
    "money": 'from,to,cost\na,b,$5\nb,c,$2.50\na,c,$7\nc,d,"$1,200"\n',
    "dot": '// roads\ngraph G {\nedge [weight=5]\na -- b; b -- "c" [weight=2.5]\n'
    "a:n -- c [weight=7, penwidth=2]\nsubgraph s { c -- d [weight=1200] }\n}\n",
    "gexf": '<gexf><graph><nodes><node id="a"/><node id="b"/><node id="c"/><node id="d"/></nodes>\n'
    '<edges><edge source="a" target="b" weight="5"/><edge source="b" target="c" weight="2.5"/>\n'
    '<edge source="a" target="c" weight="7"/><edge source="c" target="d" weight="1200"/>\n'
    "</edges></graph></gexf>\n",
    "dl": "dl n=4 format=lowerhalf\nlabels:\na,b,c,d\ndata:\n0\n5 0\n7 2.5 0\n0 0 1200 0\n",
    "dl-edges": "DL n=4\nformat = edgelist1\nlabels embedded:\ndata:\na b 5\nb c 2.5\nA c 7\n"
    "c d 1200\n",
    "tgf": "1 a\n2 b b\n3 c\n4 d\n#\n1 2 5\n2 3 2.5\n1 3 7\n3 4 1200\n",
    "tntp": "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n"
    "~\tInit node\tTerm node\tLength\t;\n1 2 5 ;\n2 3 2.5 ;\n1 3 7 ;\n3 4 1200 ;\n",
    "adjacency": "a: (b, 5), (c, 7)\nb: (c, 2.5)\nc: (d, 1200)\nd:\n",
    "json-list": "[[1, 2, 5], [2, 3, 2.5], [1, 3, 7], [3, 4, 1200]]",
    "json-lines": '{"from": 1, "to": 2, "km": 5}\n{"from": 2, "to": 3, "km": 2.5}\n'
    '{"from": 1, "to": 3, "km": 7}\n{"from": 3, "to": 4, "km": 1200}\n',
}


def saved(folder, content, name="g"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def graph_of(folder, content, name="g", **flags):
    return read(saved(folder, content, name), **flags)


def claim_of(folder, graph, content, format=None, **flags):
    return read_claim(saved(folder, content, "t"), graph, format, ReadOptions(**flags))


def named(graph):
    """The distinct edges as words, such as "a-b:5", in order."""
    ends = ((sorted(map(str, (u, v))), weight) for u, v, weight in graph.edges)
    return " ".join(sorted({f"{u}-{v}:{float(weight):g}" for (u, v), weight in ends}))


def shape(graph):
    """The distinct edges, between vertex numbers and without direction."""
    number = {name: k for k, name in enumerate(graph.vertices)}
    return {(*sorted((number[u], number[v])), w) for u, v, w in graph.edges}
