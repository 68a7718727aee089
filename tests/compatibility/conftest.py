from tests.app.conftest import application, cluster, create_database

__all__ = ["application", "cluster", "create_database"]
