import { assertEquals } from "@std/assert";
import { seededRandom } from "../../../lib/base/random.ts";
import { Arena } from "../../../lib/base/linalg/arena.ts";

Deno.test("sums give the same bits inside an arena, and once it is full", async () => {
  for (const [length, count] of [[0, 1], [3, 2], [8, 8], [37, 9], [64, 23]]) {
    const [inside, outside] = await Promise.all(
      [10_000, 0].map((room) =>
        Arena.use(room, (arena) => {
          const random = seededRandom(1), factors = Array.from({ length: count }, random);
          const terms = factors.map(() => arena.copy(new Float64Array(length).map(random)));
          arena.combine(terms[0], factors, terms);
          return [...terms[0], arena.dot(terms[0], terms.at(-1))];
        })
      ),
    );
    assertEquals(inside, outside);
  }
});
