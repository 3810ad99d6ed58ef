-- Why an INFEASIBLE job has no schedule: a JSON list of findings.
alter table job add column diagnosis text;
