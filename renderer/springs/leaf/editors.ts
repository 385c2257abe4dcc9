import { leafPackType, taperLeafType } from '#app/springs/leaf/spring-types.ts';
import PackEditor from './PackEditor.vue';
import TaperEditor from './TaperEditor.vue';

export const leafEditors = { [leafPackType.type]: PackEditor, [taperLeafType.type]: TaperEditor };
