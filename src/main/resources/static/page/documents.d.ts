/** The parts of the API's documents that the page reads. The OpenAPI file has them whole. */
declare namespace Api {
  type ById = Record<string, number[]>;
  type State = 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'INFEASIBLE' | 'CANCELLED' | 'FAILED';
  type Options = Record<string, string | number | boolean>;

  interface Page<T> {
    items: T[];
    nextCursor?: string;
  }
  interface Fault {
    pointer: string;
    detail: string;
  }
  interface Finding {
    rule: string;
    element?: string;
    period?: number;
    detail: string;
  }
  interface Point {
    powerMw?: number;
    heatMw?: number;
  }
  interface Unit {
    id: string;
    bus?: string;
    curve?: Point[];
    surface?: { powerMw?: number[][]; heatMw?: number[][] };
    regions?: Point[][];
  }
  interface Link {
    id: string;
    from: string;
    to: string;
    limitMw?: number;
    efficiency?: number;
  }
  interface Storage {
    id: string;
    zone?: string;
    capacityMwh: number;
  }
  interface System {
    name?: string;
    currency?: string;
    units?: Unit[];
    buses?: { id: string }[];
    lines?: Link[];
    pipes?: Link[];
    markets?: { id: string }[];
    zones?: { id: string; efficiency?: number }[];
    storages?: Storage[];
    renewables?: { id: string; zone?: string }[];
  }
  interface Profile {
    name?: string;
    start?: string;
    timeZone?: string;
    stepMinutes?: number;
    electricLoadMw?: number[];
    busLoadMw?: ById;
    heatLoadMw?: ById;
    powerPricePerMwh?: ById;
  }
  interface Request {
    system: System;
    profile: Profile;
    options?: Options;
  }
  interface Job {
    id: string;
    state: State;
    createdAt: string;
    startedAt?: string;
    finishedAt?: string;
    progress?: { totalCost?: number; bound?: number; gap?: number };
    warnings?: string[];
    error?: string;
    diagnosis?: Finding[];
  }
  interface UnitSchedule {
    id: string;
    on: boolean[];
    powerMw: number[];
    heatMw: number[];
    heatByZoneMw?: ById;
    reserveMw?: number[];
    starts: number;
  }
  interface LineSchedule {
    id: string;
    flowMw: number[];
    loadingPercent?: number[];
  }
  interface Place {
    id: string;
    dumpedMw?: number[];
    unservedMw?: number[];
    pricePerMwh?: number[];
  }
  interface Schedule {
    id: string;
    status: 'OPTIMAL' | 'FEASIBLE';
    totalCost: number;
    bound: number;
    gap: number;
    solver: string;
    solveSeconds: number;
    currency: string;
    costs: Record<string, number>;
    co2Tonnes: number;
    stepMinutes: number;
    units?: UnitSchedule[];
    lines?: LineSchedule[];
    zones?: Place[];
    buses?: Place[];
    storages?: { id: string; levelMwh: number[]; chargeMw: number[]; dischargeMw: number[] }[];
    markets?: { id: string; importMw: number[]; exportMw: number[] }[];
    renewables?: { id: string; outputMw: number[] }[];
    pipes?: { id: string; flowMw: number[] }[];
  }
  interface Variant {
    name: string;
    options: Options;
    jobId: string;
    jobRemoved?: boolean;
    state?: State;
    error?: string;
    totalCost?: number;
    costChangePercent?: number;
    co2Tonnes?: number;
    dumpedHeatMwh?: number;
    boilerHours?: number;
    gap?: number;
    solveSeconds?: number;
  }
  interface StudySummary {
    id: string;
    name?: string;
    createdAt: string;
  }
  interface Study extends StudySummary {
    ended: boolean;
    variants: Variant[];
    warnings: string[];
    currency: string;
  }
}
