import type { LucideIcon } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import './side-tabs.css';

interface SideTab<Value> {
  value: Value;
  icon: LucideIcon;
  words: string;
  /** What a screen reader calls it. */
  label: string;
  /** A `tab-badge`, for a tab that wants attention. */
  badge?: ReactNode;
}

interface SideTabsProps<Value> {
  label: string;
  tabs: SideTab<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

/** The tabs in the header of a `side-panel`. */
export function SideTabs<Value extends string>(props: SideTabsProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className="segmented side-tabs" role="radiogroup" aria-label={props.label}>
      {props.tabs.map(({ value, icon: Icon, words, label, badge }) => (
        <label key={value}>
          <input
            className="covering"
            type="radio"
            name={name}
            aria-label={label}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          <Icon aria-hidden />
          {words}
          {badge}
        </label>
      ))}
    </div>
  );
}
