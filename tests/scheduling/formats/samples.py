"""A small file in every layout, and the record that it stands for."""

import io
from typing import NamedTuple

from scheduling.formats import Job, Mode, MultiProject, Operation, Project, Shop, Task, read


class Sample(NamedTuple):
    format: str
    text: str
    record: Shop | Project
    optimum: int


def parse(content, format=None, **options):
    data = content.encode() if isinstance(content, str) else content
    return read(io.BytesIO(data), format, **options)


def job(*pairs, **dates):
    return Job([Operation([pair]) for pair in pairs], **dates)


def flow_shop(*rows):
    return Shop(len(rows[0]), [job(*enumerate(row)) for row in rows])


_SHOP = Shop(3, [job((0, 13), (1, 12), (2, 12)), job((0, 12), (2, 11), (1, 14))])
_DUMMY = [Mode(0, [0, 0])]
_PSPLIB = """\
************************************************************************
file with basedata            : own_1.bas
initial value random generator: 17
************************************************************************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  20
RESOURCES
  - renewable                 :  1   R
  - nonrenewable              :  1   N
  - doubly constrained        :  0   D
************************************************************************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      2      0        2        1        2
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        2          1           4
   3        2          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  N 1
------------------------------------------------------------------------
  1      1     0       0    0
  2      1     2       2    6
         2     7       1    1
  3      1     3       2    6
         2     5       2    2
  4      1     0       0    0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  N 1
    2    8
************************************************************************
"""

SAMPLES = {
    "jobshop": Sample("jobshop", "2 3\n0 13 1 12 2 12\n0 12 2 11 1 14\n", _SHOP, 50),
    "taillard": Sample(
        "jobshop",
        "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n"
        "2 3 840 398 50 37\nTimes\n13 12 12\n12 11 14\nMachines\n1 2 3\n1 3 2\n",
        _SHOP,
        50,
    ),
    "dates": Sample(
        "jobshop",
        "2 2\n0 3 1 4 5 30 10\n0 2 1 1 6 9 5\n",
        Shop(
            2,
            [
                job((0, 3), (1, 4), release=5, deadline=30),
                job((0, 2), (1, 1), release=6, deadline=9),
            ],
        ),
        15,
    ),
    "ragged": Sample(
        "jobshop",
        "2 2\n0 3 1 4 0 5 -1 -1\n1 6 -1 -1\n",
        Shop(2, [job((0, 3), (1, 4), (0, 5)), job((1, 6))]),
        13,
    ),
    "openshop": Sample(
        "openshop",
        "2 3\n15 0 12\n14 16 11\n",
        Shop(3, [job((0, 15), (1, 0), (2, 12)), job((0, 14), (1, 16), (2, 11))], ordered=False),
        41,
    ),
    "flowshop": Sample(
        "flowshop",
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
        "3 3 873654221 70 60\nprocessing times :\n15 11 14\n11 15 13\n12 16 17\n",
        flow_shop([15, 11, 12], [11, 15, 16], [14, 13, 17]),
        71,
    ),
    "flexible": Sample(
        "flexible",
        "2 2 1.5\n2 2 2 5 1 3 1 2 4\n1 2 1 2 2 9\n",
        Shop(
            2,
            [
                Job([Operation([(1, 5), (0, 3)]), Operation([(1, 4)])]),
                Job([Operation([(0, 2), (1, 9)])]),
            ],
        ),
        7,
    ),
    "setups": Sample(
        "jobshop-setup",
        "2 2 2\n2 5 1 1 3 2 1\n2 4 1 2 6 2 2\n1 9\n0 2\n7 0\n1 2 0\n1 4 0\n",
        Shop(
            2,
            [
                Job([Operation([(0, 5)], 0), Operation([(1, 3)], 0)]),
                Job([Operation([(0, 4)], 1), Operation([(1, 6)], 1)]),
            ],
            setups=[[0, 2], [7, 0]],
            initial_setups=[1, 9],
        ),
        18,
    ),
    "psplib": Sample(
        "psplib",
        _PSPLIB,
        Project(
            [2],
            [
                Task([Mode(0, [0], [0])], [1, 2]),
                Task([Mode(2, [2], [6]), Mode(7, [1], [1])], [3]),
                Task([Mode(3, [2], [6]), Mode(5, [2], [2])], [3]),
                Task([Mode(0, [0], [0])]),
            ],
            budgets=[8],
        ),
        7,
    ),
    # Activity 3 has no successor, and activity 1 lists one twice.
    "patterson": Sample(
        "patterson",
        "4 2\n3 5\n0 0 0 3 2 3 2\n4 2 1 1 4\n6 2 3 0\n0 0 0 0\n",
        Project(
            [3, 5],
            [
                Task(_DUMMY, [1, 2]),
                Task([Mode(4, [2, 1])], [3]),
                Task([Mode(6, [2, 3])]),
                Task(_DUMMY),
            ],
        ),
        10,
    ),
    # Project 2 is released at 5, uses one resource, and precedes an activity of project 1.
    "mplib": Sample(
        "mplib",
        "2\n3\n3 5 1\n\n3 0\n1 1 1\n\n0 0 0 0 2 1:2 1:3\n4 2 1 1 1 1:3\n6 2 3 0 0\n"
        "\n2 5\n0 1 0\n\n7 0 4 0 2 2:2 1:3\n0 0 0 0 0\n",
        MultiProject(
            [3, 5, 1],
            [
                Task([Mode(0, [0, 0, 0])], [1, 2]),
                Task([Mode(4, [2, 1, 1])], [2]),
                Task([Mode(6, [2, 3, 0])]),
                Task([Mode(7, [0, 4, 0])], [4, 2]),
                Task([Mode(0, [0, 0, 0])]),
            ],
            sizes=[3, 2],
            releases=[0, 5],
        ),
        18,
    ),
    # The last activity starts at 5, before activity 2 ends.
    "rcpsp-max": Sample(
        "rcpsp-max",
        "2 2 0 0\n0 1 2 1 2 [0] [0]\n1 1 2 2 3 [1] [4]\n2 1 2 1 3 [-4] [1]\n3 1 0\n"
        "0 1 0 0 0\n1 1 4 2 1\n2 1 6 2 3\n3 1 0 0 0\n3 5\n",
        Project(
            [3, 5],
            [
                Task(_DUMMY, lags=[(1, 0), (2, 0)]),
                Task([Mode(4, [2, 1])], lags=[(2, 1), (3, 4)]),
                Task([Mode(6, [2, 3])], lags=[(1, -4), (3, 1)]),
                Task(_DUMMY),
            ],
            anchored=True,
        ),
        5,
    ),
}
