/** What every field takes. */
export interface FieldProps {
  label: string;
  /** Marks the field, and says why. */
  error?: string;
  hint?: string;
  disabled?: boolean;
  /** Nothing follows the keystrokes: for a value that starts long work, or changes others. */
  lazy?: boolean;
  /** Only as wide as it needs, for a toolbar. */
  inline?: boolean;
  /** The label above the control, for text and in dialogs. */
  stacked?: boolean;
}
