package org.chpscheduler.job.queue;

import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.worker.SolverLimits;
import org.chpscheduler.worker.SolverPool;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class WorkerConfiguration {
    @Bean
    SolverPool solverPool(NodeSettings settings) {
        return new SolverPool(
                settings.workersOrDefault(),
                new SolverLimits(settings.solverMemoryMb(), settings.solverThreadsOrDefault()));
    }
}
