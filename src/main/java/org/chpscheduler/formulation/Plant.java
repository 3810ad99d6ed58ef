package org.chpscheduler.formulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.formulation.core.Stock;
import org.chpscheduler.formulation.grid.Grid;
import org.chpscheduler.formulation.heat.PipeModel;
import org.chpscheduler.formulation.heat.StorageModel;
import org.chpscheduler.formulation.heat.ZoneModel;
import org.chpscheduler.formulation.trading.BidModel;
import org.chpscheduler.formulation.trading.MarketModel;
import org.chpscheduler.formulation.trading.ReserveModel;
import org.chpscheduler.formulation.trading.ReserveRoom;
import org.chpscheduler.formulation.trading.SpinningReserve;
import org.chpscheduler.formulation.unit.Curve;
import org.chpscheduler.formulation.unit.Fleets;
import org.chpscheduler.formulation.unit.RenewableModel;
import org.chpscheduler.formulation.unit.UnitModel;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;

/** One scenario in the model: the table of contents of its components. */
public final class Plant {
    public final Frame frame;
    public final Map<String, UnitModel> units = new LinkedHashMap<>();
    public final BidModel bids;
    public final List<ReserveModel> reserves;
    final List<ZoneModel> zones;
    final Grid grid;
    private final List<Component> components = new ArrayList<>();

    /** Components add their terms to the balances, which the zones, and then the grid, close. */
    Plant(Frame frame, PlanRequest.@Nullable Bids wanted) {
        this.frame = frame;
        Problem problem = frame.problem();
        ChpSystem system = problem.system();
        Map<String, Curve.FuelBounds> fuelBounds = ConstraintModel.fuelBounds(problem);
        add(
                        problem.unitData(),
                        data -> UnitModel.add(
                                data, fuelBounds.getOrDefault(data.unit().id(), Curve.FuelBounds.NONE), frame))
                .forEach(unit -> units.put(unit.id(), unit));
        Fleets.of(units.values()).forEach(frame.choices()::noteFleet);
        SpinningReserve.require(List.copyOf(units.values()), frame);
        List<StorageModel> storages = add(problem.storages(), storage -> StorageModel.add(storage, frame));
        bids = wanted == null ? BidModel.NONE : BidModel.add(wanted, frame);
        add(system.markets(), market -> MarketModel.add(market, bids, frame));
        add(system.renewables(), renewable -> RenewableModel.add(renewable, frame));
        components.addAll(PipeModel.addAll(frame));
        add(system.constraints(), constraint -> ConstraintModel.add(constraint, units, frame));
        ReserveRoom room = new ReserveRoom(units, storages, frame);
        reserves = add(system.reserves(), product -> ReserveModel.add(product, room, frame));
        room.limit();
        zones = add(system.zones(), zone -> ZoneModel.add(zone, frame));
        grid = new Grid(frame);
    }

    private <A, C extends Component> List<C> add(List<A> assets, Function<A, C> model) {
        List<C> added = assets.stream().map(model).toList();
        components.addAll(added);
        return added;
    }

    List<Stock> stocks() {
        return components.stream()
                .flatMap(component -> component.stock().stream())
                .toList();
    }

    Schedule read(Solution solution) {
        Problem problem = frame.problem();
        List<Element> entries = Stream.concat(
                        components.stream().map(component -> component.read(solution)), grid.read(solution))
                .toList();
        Schedule schedule = Schedule.of(
                problem, entries, frame.ledger().costs(solution), frame.ledger().co2Tonnes(solution));
        History history = new History(problem, schedule);
        return Copy.of(schedule)
                .set(Schedule::finalState)
                .to(history.stateAfter(history.length()))
                .build();
    }
}
