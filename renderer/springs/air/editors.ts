import { airSpringType, dualChamberType, leafAirType, trailingArmType } from '#app/springs/air/spring-types.ts';
import AirSpringEditor from './AirSpringEditor.vue';
import DualChamberEditor from './DualChamberEditor.vue';
import LeafAirEditor from './LeafAirEditor.vue';
import TrailingArmEditor from './TrailingArmEditor.vue';

export const airEditors = {
  [airSpringType.type]: AirSpringEditor,
  [leafAirType.type]: LeafAirEditor,
  [trailingArmType.type]: TrailingArmEditor,
  [dualChamberType.type]: DualChamberEditor,
};
