package org.chpscheduler.model.system;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.jspecify.annotations.Nullable;

@Doc("A fuel.")
public record Fuel(
        @Doc("Unique among fuels.") String id,

        @Doc("Money per MWh of fuel; negative for waste that pays a gate fee. Default 0.") @Nullable
        Double pricePerMwh,

        @Doc("Tonnes of CO2 per MWh of fuel. Default 0.") @Nullable
        Double co2TonnesPerMwh)
        implements Element {}
