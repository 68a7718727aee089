"""HTTP, command line, storage, jobs, file reading and pages: joins the rules and the simulation."""
