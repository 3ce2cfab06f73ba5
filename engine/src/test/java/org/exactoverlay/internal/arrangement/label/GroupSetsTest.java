package org.exactoverlay.internal.arrangement.label;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.exactoverlay.internal.base.flat.IntList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupSetsTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 40, 5000, Integer.MAX_VALUE})
  void behavesLikeSortedSetsWithOneIdEach(int bound) {
    SplittableRandom random = new SplittableRandom(bound);
    int[] universe = random.ints(30, 0, bound).toArray();
    GroupSets sets = new GroupSets();
    List<Integer> ids = new ArrayList<>(List.of(GroupSets.EMPTY));
    List<TreeSet<Integer>> models = new ArrayList<>(List.of(new TreeSet<>()));
    Map<Set<Integer>, Integer> known = new HashMap<>(Map.of(Set.of(), GroupSets.EMPTY));
    for (int step = 0; step < 5000; step++) {
      int from = Math.max(0, ids.size() - 1 - random.nextInt(3));
      int group = universe[random.nextInt(universe.length)];
      TreeSet<Integer> model = new TreeSet<>(models.get(from));
      if (!model.add(group)) {
        model.remove(group);
      }
      int id = sets.toggle(ids.get(from), group);
      assertEquals(known.computeIfAbsent(model, key -> id), id);
      assertEquals(model.contains(group), sets.contains(id, group));
      int other = random.nextInt(ids.size());
      IntList difference = new IntList();
      sets.listDifference(id, ids.get(other), difference);
      assertArrayEquals(
          model.stream().filter(g -> !models.get(other).contains(g)).mapToInt(g -> g).toArray(),
          difference.toArray());
      ids.add(id);
      models.add(model);
    }
  }
}
