package org.relmodel.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReductionPolicyTest {
  @Test
  void aThresholdNeverTurnsOnAReductionThatIsOff() {
    assertThat(ReductionPolicy.NONE.splittingAbove(10).pruningAbove(10))
        .isEqualTo(ReductionPolicy.NONE);
    assertThat(ReductionPolicy.STANDARD.withoutPruning().pruningAbove(10).prunes()).isFalse();
  }

  @Test
  void aThresholdOnlyFalls() {
    ReductionPolicy eager = ReductionPolicy.STANDARD.splittingAbove(10).pruningAbove(20);

    assertThat(eager.splitAbove()).isEqualTo(10);
    assertThat(eager.pruneAbove()).isEqualTo(20);
    assertThat(eager.splittingAbove(30).pruningAbove(30)).isEqualTo(eager);
  }

  @Test
  void oneGraphMayStillBeSorted() {
    ReductionPolicy policy = ReductionPolicy.STANDARD.inOneGraph();

    assertThat(policy.sorts()).isTrue();
    assertThat(policy.splits()).isFalse();
    assertThat(policy.prunes()).isFalse();
  }
}
