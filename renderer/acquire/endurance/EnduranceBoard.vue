<script setup lang="ts">
import { ElProgress } from 'element-plus';
import { computed } from 'vue';
import type { CaptureStatus } from '#app/acquisition/live-view.ts';
import { boardFigures, boardWarnings, rateTrendPlot } from '#app/views/acquisition/endurance-board.ts';
import { countText } from '#app/views/fatigue/endurance.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';

const { status } = defineProps<{
  status: NonNullable<CaptureStatus['endurance']>;
  /** Why the test is over, once it is. */
  ending: string | undefined;
}>();
const target = computed(() => status.plan.stopAfterCycles);
const plot = computed(() => rateTrendPlot(status));
</script>

<template>
  <section class="surface stack board" aria-label="Endurance test" data-help="endurance.md">
    <p class="count" aria-label="Cycles" role="group">{{ countText(status.cycles) }}</p>
    <p class="muted of">{{ target ? `of ${countText(target)} cycles` : 'cycles' }}</p>
    <p v-if="ending" class="warning ending" role="status">{{ ending }}</p>
    <template v-else>
      <ElProgress
        v-if="target"
        aria-label="Progress"
        :percentage="Math.min(100, (100 * status.cycles) / target)"
        :show-text="false"
      />
      <FigureList class="figures" headline :figures="boardFigures(status)" />
      <NoticeBox :messages="boardWarnings(status)" />
    </template>
  </section>
  <PlotChart v-if="plot" class="grow" :plot />
  <EmptyState
    v-else
    class="surface grow"
    title="No rate yet"
    :text="
      status.plan.loadChannel
        ? 'It shows after a few cycles at one stroke.'
        : 'The rate needs a load channel, and cycles counted on the deflection.'
    "
  />
</template>

<style scoped>
.board {
  flex: none;
  gap: 6px;
  padding: 8px 16px 12px;
  container-type: inline-size;
  text-align: center;
}

.count {
  font-size: min(16cqw, 17vh);
  font-weight: 650;
  line-height: 1;
  white-space: nowrap;
}

.of,
.ending {
  font-size: 18px;
}

.figures {
  justify-content: space-around;
}
</style>
