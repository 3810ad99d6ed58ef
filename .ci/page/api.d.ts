// The page's names for the API's documents. `npm run types` generates documents.d.ts from the OpenAPI file.
import type { ComponentChildren, VNode } from 'preact';
import type { components } from './documents.js';

type Spec = components['schemas'];
type Entry<List> = NonNullable<List> extends (infer One)[] ? One : never;

/** The spec has every list as optional, since an empty one is left out. These are never empty. */
type With<T, Always extends keyof T> = Omit<T, Always> & { [Field in Always]-?: NonNullable<T[Field]> };
type Replaced<T, Fields> = Omit<T, keyof Fields> & Fields;
type Section<Name extends keyof Spec['Schedule']> = Entry<Spec['Schedule'][Name]>;

declare global {
  /** What can be drawn, and an element that is described. */
  type Child = ComponentChildren;
  type Drawn = VNode<any>;
  type Listener = (event: any) => unknown;

  namespace Api {
    type Page<T> = Replaced<Spec['PageJob'], { items: T[] }>;
    type Summary = Spec['CatalogSummary'];
    type Fault = Spec['Fault'];
    type Finding = Spec['Finding'];
    type Columns = Spec['FileColumns'];

    type System = Spec['ChpSystem'];
    type Unit = Entry<System['units']>;
    type Shape = Pick<Unit, 'curve' | 'surface' | 'regions' | 'varying' | 'sheet'>;
    type Point = Entry<Unit['curve']>;
    type Line = Entry<System['lines']>;
    type Constraint = Entry<System['constraints']>;
    type Profile = Spec['Profile'];
    type Options = Spec['Options'];
    /** As it was solved, with everything inline. */
    type Request = With<Spec['ScheduleRequest'], 'system' | 'profile'>;

        type Preview = Replaced<Spec['Preview'], { request: Request }>;
    type Desk = Spec['Desk'];
    type Forecast = Spec['Forecast'];
    type Coverage = Spec['Coverage'];
    type Span = Entry<Spec['Summary']['spans']>;
    type Actuals = Replaced<Spec['Actuals'], Record<'planned' | 'actual', With<Spec['Summary'], 'spans'>>>;

    type Job = Spec['Job'];
    type State = Job['state'];

    type UnitSchedule = With<Section<'units'>, 'on' | 'fuelMw' | 'powerMw' | 'heatMw' | 'starts'>;
    type LineSchedule = With<Section<'lines'>, 'flowMw'>;
    type MarketSchedule = With<Section<'markets'>, 'importMw' | 'exportMw'>;
    type ReserveSchedule = Section<'reserves'>;
    type ConstraintSchedule = Section<'constraints'>;
    type Place = Section<'zones' | 'buses'>;
    type Schedule = Replaced<
      With<Spec['Schedule'], 'totalCost'>,
      {
        costs: Record<string, number>;
        units?: UnitSchedule[];
        lines?: LineSchedule[];
        markets?: MarketSchedule[];
        storages?: With<Section<'storages'>, 'levelMwh' | 'chargeMw' | 'dischargeMw'>[];
      }
    >;

    type Variant = Spec['VariantResult'];
    type StudySummary = Spec['StudySummary'];
    type Study = With<Spec['Study'], 'variants' | 'warnings'>;

    type PlanRequest = Replaced<With<Spec['PlanRequest'], 'scenarios'>, { request: Request }>;
    type Bid = With<Entry<Spec['Plan']['bids']>, 'points'>;
        type Curve = With<Spec['BidCurve'], 'points'>;
    type Curves = Replaced<Spec['Curves'], { bids?: Curve[] }>;
    type Plan = Replaced<
      Spec['Plan'],
      { bids?: Bid[]; scenarios: Replaced<Entry<Spec['Plan']['scenarios']>, { schedule: Schedule }>[] }
    >;
  }
}
