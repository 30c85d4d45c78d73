"""Every assertion holds in CPython too: python3 statements.py"""
import heapq, math as m
from collections import (Counter, defaultdict,
                         deque)
from itertools import *
from typing import List

def gcd(a: int, b: int = 12) -> int:
    while b:  # a comment
        a, b = b, a % b
    return a

def hanoi(n):
	if n == 0: return 0
	elif n == 1:
		return 1
	else:
		return 2 * hanoi(n - 1) + \
			1

def tally(*items, start=0):
    total = [start]
    def add(x):
        total[0] += x
    for x in items:
        if x < 0:
            continue
        if x > 99:
            break
        add(x)
    return total[0], len(items)

assert (gcd(18), hanoi(10), tally(1, -2, 3, 100, 5, start=1)) == (6, 1023, (5, 5))
assert m.floor(7 / 2) == 3 and len(list(combinations("abc", 2))) == 3

a = b = [1, 2]
a += (3,); a *= 2
a[0], a[-1] = a[-1], a[0]
a[1:3] = "xyz"
del a[0]
assert b == ["x", "y", "z", 1, 2, 1], b
n: int = 7
n **= 2; n //= 2; n <<= 1; n /= 32
assert n == 1.5
first, second = "hi"
(p, q), [r] = (1, 2), [3]
assert (second, p, q, r) == ("i", 1, 2, 3)

s = t = {1}
s |= {2}; s -= {1}; s.update([5])
d = {1: "a"}
d[True] += "b"
d[1, 2] = 0
assert t == {2, 5} and d == {1: "ab", (1, 2): 0}

grown = [1]
for x in grown:
    if x < 5000:
        grown.append(x + 1)
    t.update([x])
assert len(grown) == len(t) == 5000

queue = deque([2])
queue.appendleft(1); queue.append(3)
assert (queue.popleft(), queue.pop(), len(queue)) == (1, 3, 1)
counts = Counter("banana")
counts["z"] += 1
assert counts.most_common(2) == [("a", 3), ("n", 2)] and counts["q"] == 0 and "q" not in counts
groups = defaultdict(list)
for i, word in enumerate(["a", "bb", "c"]):
    groups[len(word)].append(i)
assert groups == {1: [0, 2], 2: [1]}
heap = [5, 1, 4]
heapq.heapify(heap)
heapq.heappush(heap, 2)
assert [heapq.heappop(heap) for _ in range(4)] == [1, 2, 4, 5]

result = "done"
if __name__ == "__main__":
    with open(__file__):
        print(result)
